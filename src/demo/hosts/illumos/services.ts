/** What every zone runs, the global one too. The rows are as `readServiceTable` reads them. */
export const BASE_SERVICES = `
system/svc/restarter | master restarter | /lib/svc/bin/svc.startd
system/filesystem/root | root file system mount
system/filesystem/minimal | minimal file system mounts | | system/filesystem/root
system/manifest-import | service manifest import | | system/filesystem/minimal
network/loopback | loopback network interface
network/physical | physical network interfaces | | network/loopback
milestone/network | network milestone | | network/loopback network/physical
milestone/single-user | single-user milestone | | system/manifest-import ?milestone/network
system/filesystem/local | local file system mounts | | milestone/single-user
system/system-log | system log | /usr/sbin/syslogd | system/filesystem/local
system/cron | clock daemon (cron) | /usr/sbin/cron | system/filesystem/local
network/ssh | SSH server | /usr/sbin/sshd | system/filesystem/local network/loopback
milestone/multi-user | multi-user milestone | | milestone/single-user system/filesystem/local
milestone/multi-user-server | multi-user plus exports milestone | | milestone/multi-user ?network/ssh
-network/ipfilter | IP Filter | /usr/sbin/ipmon | network/physical
`;

export const GLOBAL_SERVICES = `
system/sysevent | system event notification | /usr/lib/sysevent/syseventd | system/filesystem/root
system/fmd | fault manager | /usr/lib/fm/fmd/fmd | system/filesystem/minimal system/sysevent
network/datalink-management | data-link management daemon | /sbin/dlmgmtd
network/chrony | network time | /usr/sbin/chronyd | milestone/network
network/service/dhcp:ipv4 | ISC DHCP server | /usr/sbin/dhcpd | system/filesystem/local milestone/network
-network/service/dhcp:ipv6 | ISC DHCP server | /usr/sbin/dhcpd | system/filesystem/local milestone/network
system/zones-monitoring | zones monitoring daemon | /usr/lib/zones/zonestatd | system/filesystem/minimal
system/zones | zones autoboot and graceful shutdown | | milestone/multi-user-server
`;
