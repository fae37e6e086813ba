import type { HostFacts } from '../../src/host/platform.js';

export const DEMO_CAPTURED_AT = new Date('2026-03-14T03:12:40Z');

export const DEMO_FACTS: HostFacts = {
  hostname: 'tern',
  platform: 'solaris11',
  release: 'Oracle Solaris 11.3 X86',
  version: '11.3',
  zone: 'global',
};
