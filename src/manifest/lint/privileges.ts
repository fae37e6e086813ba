import { PLATFORM_NAMES, type Platform } from '../../text/platform-names.js';
import { didYouMean } from '../../text/suggest.js';
import { type Property, placeOfPropertyValue, type ReadContext } from '../model/bundle.js';
import { shown } from '../model/wording.js';

const words = (text: string) => text.trim().split(/\s+/);

const EVERYWHERE = words(`
  all basic none zone
  contract_event contract_observer cpc_cpu dtrace_kernel dtrace_proc dtrace_user
  file_chown file_chown_self file_dac_execute file_dac_read file_dac_search file_dac_write file_downgrade_sl
  file_link_any file_owner file_setid file_upgrade_sl graphics_access graphics_map
  ipc_dac_read ipc_dac_write ipc_owner net_access net_bindmlp net_icmpaccess net_mac_aware net_privaddr net_rawaccess
  proc_audit proc_chroot proc_clock_highres proc_exec proc_fork proc_info proc_lock_memory proc_owner proc_priocntl
  proc_session proc_setid proc_taskid proc_zone
  sys_acct sys_admin sys_audit sys_config sys_devices sys_ip_config sys_ipc_config sys_linkdir sys_mount
  sys_net_config sys_nfs sys_res_config sys_resource sys_suser_compat sys_time sys_trans_label
  win_colormap win_config win_dac_read win_dac_write win_devices win_dga win_downgrade_sl win_fontpath
  win_mac_read win_mac_write win_selection win_upgrade_sl
`);
const SINCE_OPENSOLARIS = words(`
  contract_identity file_flag_set file_read file_write net_mac_implicit net_observability sys_dl_config
  sys_iptun_config sys_ppp_config sys_res_bind sys_smb virt_manage xvm_control
`);
const ILLUMOS = words('hyprlofs_control proc_meminfo proc_prioup proc_secflags sys_fs_import');
const SOLARIS_11 = words(`
  cmi_access cmi_owner dax_access file_audit ipc_mrp_access kstat_manage kstat_rd_sensitive proc_self
  sys_flow_config sys_ib_config sys_ib_info sys_share
`);

const PRIVILEGES: Record<Platform, string[]> = {
  solaris10: EVERYWHERE,
  illumos: [...EVERYWHERE, ...SINCE_OPENSOLARIS, ...ILLUMOS],
  solaris11: [...EVERYWHERE, ...SINCE_OPENSOLARIS, ...SOLARIS_11],
};

/** Solaris 11 can tie privileges to an object: `{net_privaddr}:80/tcp`. */
const EXTENDED_POLICY = /\{([^{}]*)\}:[^,]*/g;
const MOST_CHECKED = 500;

export function lintPrivileges(property: Property, { platform, report }: ReadContext): void {
  const [written = ':default'] = property.values;
  if (written === ':default') return;
  const refuse = (message: string, help: string) =>
    report('unknown-privilege', placeOfPropertyValue(property), message, help);
  const list = written.replace(EXTENDED_POLICY, '$1');
  if (list !== written && platform !== 'solaris11') {
    refuse('extended policies such as `{privilege}:object` exist only on Solaris 11', 'Name the plain privilege.');
  } else if (lacksBasic(list)) {
    const message = `\`${property.name}\` is the whole set, so without \`basic\` the method can neither fork nor run a program`;
    report('privileges-without-basic', placeOfPropertyValue(property), message, 'Put `basic` first.');
  }
  for (const item of list.split(',', MOST_CHECKED)) {
    const name = item.toLowerCase().replace(/^[!-]?(?:priv_)?/, '');
    if (item === '' || PRIVILEGES[platform].includes(name) || /[$@]/.test(name)) continue;
    const home = (['illumos', 'solaris11'] as const).find((other) => PRIVILEGES[other].includes(name));
    const hint = home ? `It exists on ${PLATFORM_NAMES[home]}.` : didYouMean(name, PRIVILEGES[platform]);
    const help = name.trim() === name ? hint : 'Separate privileges with commas and no spaces.';
    refuse(
      `${PLATFORM_NAMES[platform]} has no privilege ${shown(item)}, so the method will fail`,
      help ?? '`ppriv -l` lists them.',
    );
  }
}

/** A set that names `proc_exec` was cut down on purpose. A placeholder may stand for anything. */
function lacksBasic(list: string): boolean {
  return !/(?:^|,)\s*(?:priv_)?(?:basic|all|zone|proc_exec)\s*(?:,|$)|[$@]/i.test(list);
}
