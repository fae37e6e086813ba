export const PLATFORMS = ['illumos', 'solaris11', 'solaris10'] as const;
export type Platform = (typeof PLATFORMS)[number];

export const PLATFORM_NAMES: Record<Platform, string> = {
  illumos: 'illumos',
  solaris11: 'Solaris 11',
  solaris10: 'Solaris 10',
};
