/** The rows are as `readServiceTable` reads them. */
export const SERVICE_TABLE = `
system/svc/restarter | master restarter | /lib/svc/bin/svc.startd
system/early-manifest-import | early service manifest import
system/filesystem/root | root file system mount
system/scheduler | default scheduling class configuration | | system/filesystem/root
system/boot-archive | check boot archive content | | system/filesystem/root
system/filesystem/usr | read/write root file system mounts | | system/boot-archive
system/device/local | standard device configuration | | system/filesystem/usr
system/device/fc-fabric | Fibre Channel fabric devices | | system/device/local
milestone/devices | device configuration milestone | | system/device/local system/device/fc-fabric
system/filesystem/minimal | minimal file system mounts | | system/filesystem/usr system/device/local
system/manifest-import | service manifest import | | system/filesystem/minimal
system/cryptosvc | cryptographic services | /lib/crypto/kcfd | system/filesystem/minimal
system/sysevent | system event notification | /usr/lib/sysevent/syseventd | system/filesystem/usr
system/devfsadm | device name management | /usr/lib/devfsadm/devfsadmd | system/sysevent
system/rmtmpfiles | remove temporary files | | system/filesystem/minimal
system/resource-mgmt | global zone resource management | | system/filesystem/minimal
system/resource-controls | resource controls | | system/filesystem/minimal
system/environment:init | environment of init | | system/filesystem/minimal
system/timezone | time zone | | system/filesystem/minimal
system/keymap | keyboard defaults | | milestone/devices
system/coreadm | system-wide core file configuration | | system/filesystem/minimal
system/dumpadm | crash dump configuration | | system/filesystem/local
system/rbac | RBAC database assembly | | system/filesystem/minimal
system/ca-certificates | CA certificates | | system/filesystem/minimal
system/pfexec | pfexec daemon | /usr/lib/pfexecd | system/filesystem/minimal
system/power | power management | | system/filesystem/minimal
system/picl | platform information and control | /usr/lib/picl/picld | system/sysevent
system/intrd | interrupt balancer | /usr/lib/intrd | milestone/multi-user
system/utmp | utmpx monitoring | /usr/lib/utmpd | milestone/single-user
system/logadm-upgrade | logadm upgrade | | system/filesystem/minimal
system/boot-config | boot configuration | | milestone/multi-user
system/boot-archive-update | update boot archive | | system/filesystem/local
system/security-extensions | security extensions | | system/filesystem/minimal
network/datalink-management | data-link management daemon | /usr/sbin/dlmgmtd
network/ip-interface-management | IP interface management daemon | /lib/inet/ipmgmtd
network/netcfg | network configuration data | /lib/inet/netcfgd
network/loopback | loopback network interface | | network/ip-interface-management
network/physical | physical network interfaces | | network/loopback network/datalink-management
network/physical:upgrade | upgrade of network configuration | | network/datalink-management
network/location | network location | | network/physical:default
network/initial | initial network services | | milestone/network milestone/devices
network/netmask | netmasks and broadcast addresses | | network/initial
network/service | layered network services | | network/initial
network/routing-setup | initial routing configuration | | network/initial
network/routing/ndp | IPv6 neighbor discovery daemon | /usr/lib/inet/in.ndpd | network/routing-setup~refresh
network/iptun | IP tunnel interfaces | | network/physical:default
network/ipmp | IP multipathing | /lib/inet/in.mpathd | network/loopback
network/ipsec/ipsecalgs | IPsec algorithms | | system/cryptosvc
network/ipsec/policy | IPsec policy | | network/ipsec/ipsecalgs
network/socket-config | socket configuration | | system/filesystem/minimal
network/tcp/congestion-control:cubic | CUBIC congestion control | | network/socket-config
network/tcp/congestion-control:newreno | NewReno congestion control | | network/socket-config
milestone/network | network milestone | | network/loopback network/physical:default
system/identity:node | system identity (node name) | | +network/loopback,network/physical:default
system/identity:domain | system identity (domain name) | | system/filesystem/minimal
system/identity:cert | system identity (certificate) | | system/identity:node
milestone/single-user | single-user milestone | | milestone/devices system/manifest-import system/identity:node ?milestone/network
system/filesystem/local | local file system mounts | | milestone/single-user
system/filesystem/autofs | automounter | /usr/lib/autofs/automountd,/usr/lib/autofs/automountd | system/filesystem/local milestone/name-services~restart
system/filesystem/rmvolmgr | removable volume manager | /usr/lib/rmvolmgr | system/hal system/dbus
system/name-service/switch | name service switch | | system/filesystem/minimal
system/name-service/cache | name service cache | /usr/sbin/nscd | system/name-service/switch~refresh milestone/name-services~restart
network/dns/client | DNS resolver | | network/service system/filesystem/minimal
milestone/name-services | name services milestone | | ?network/dns/client ?network/ldap/client ?network/nis/client
milestone/config | configuration milestone | | milestone/single-user
milestone/self-assembly-complete | self-assembly milestone | | milestone/config system/filesystem/local
system/system-log | system log | /usr/sbin/syslogd | system/filesystem/local milestone/name-services !system/system-log:rsyslog
system/cron | clock daemon (cron) | /usr/sbin/cron | system/filesystem/local milestone/name-services
system/auditset | non-attributable audit flags | | system/filesystem/local
system/auditd | audit daemon | /usr/sbin/auditd | system/filesystem/local ?system/system-log
system/fmd | fault manager | /usr/lib/fm/fmd/fmd | system/filesystem/minimal system/sysevent system/dumpadm
system/fm/smtp-notify | fault notification by mail | /usr/lib/fm/notify/smtp-notify | system/fmd ?network/smtp:sendmail
system/fm/asr-notify | fault notification by ASR | /usr/lib/fm/notify/asr-notify | system/fmd
system/devchassis:daemon | /dev/chassis namespace | /usr/lib/devchassis/devchassisd | system/fmd
system/dbus | D-BUS message bus | /usr/lib/dbus-daemon | system/filesystem/minimal
system/hal | hardware abstraction layer | /usr/lib/hal/hald,hald-runner | system/dbus system/sysevent
system/rad:local | remote administration daemon | /usr/lib/rad/rad | system/filesystem/minimal
system/console-login | console login | /usr/sbin/ttymon | system/utmp system/identity:node milestone/config
system/vtdaemon | virtual console daemon | /usr/lib/vtdaemon | system/console-login:default
system/zones-monitoring | zones monitoring daemon | /usr/lib/zones/zonestatd | system/filesystem/minimal
system/zones | zones autoboot | | milestone/multi-user-server
system/svc/periodic-restarter | periodic restarter | /lib/svc/bin/svc.periodicd | system/filesystem/minimal
network/rpc/bind | RPC bindings | /usr/sbin/rpcbind | system/filesystem/minimal ?network/initial
network/inetd | inetd | /usr/lib/inet/inetd | +network/loopback~error system/filesystem/local~error ?network/rpc/bind~error
@network/rpc/gss | Generic Security Service | | network/rpc/bind~restart
@network/rpc/smserver | removable media management | | network/rpc/bind~restart
@network/nfs/rquota | remote quota server | | network/rpc/bind~restart
network/nfs/status | NFS status monitor | /usr/lib/nfs/statd | network/rpc/bind~restart system/filesystem/local~error
network/nfs/nlockmgr | NFS lock manager | /usr/lib/nfs/lockd | network/nfs/status network/rpc/bind~restart
network/nfs/mapid | NFS ID mapper | /usr/lib/nfs/nfsmapid | milestone/name-services~refresh
network/nfs/server | NFS server | /usr/lib/nfs/mountd,/usr/lib/nfs/nfsd | network/nfs/nlockmgr~error ?network/nfs/mapid~error network/rpc/bind~restart
network/shares | share file systems | | system/filesystem/local
network/ntp | Network Time Protocol | /usr/lib/inet/ntpd | +network/service~error file:/etc/inet/ntp.conf
network/ssh | SSH server | /usr/lib/ssh/sshd | system/filesystem/local network/loopback system/cryptosvc system/utmp file:/etc/ssh/sshd_config~restart
network/smtp:sendmail | sendmail SMTP mail transfer agent | /usr/lib/inet/sendmail | network/service milestone/name-services~refresh file:/etc/mail/sendmail.cf~refresh
network/sendmail-client | sendmail SMTP client queue runner | /usr/lib/inet/sendmail | network/service milestone/name-services~refresh
network/dhcp-server | DHCP server | /usr/lib/inet/in.dhcpd | milestone/multi-user~refresh
network/iscsi/initiator | iSCSI initiator daemon | /lib/svc/method/iscsid | +milestone/network~error
milestone/multi-user | multi-user milestone | | milestone/single-user system/filesystem/local milestone/name-services ?network/inetd ?system/system-log
milestone/multi-user-server | multi-user plus exports milestone | | milestone/multi-user ?network/ssh ?network/nfs/server
application/security/tcsd | TCG core services daemon | /usr/lib/tcsd | system/filesystem/minimal
application/man-index | manual page index | | system/filesystem/local
application/pkg/repositories-setup | package repositories | | system/filesystem/local
application/management/net-snmp | net-snmp SNMP daemon | /usr/sbin/snmpd | milestone/network system/filesystem/local
site/redis | Redis cache | /opt/redis/bin/redis-server | milestone/network system/filesystem/local
site/postgres | PostgreSQL database | /opt/pgsql/bin/postgres,postgres,postgres,postgres | milestone/network system/filesystem/local file:/tank/pgdata/postgresql.conf
site/api | Orders API | /opt/orders/bin/node | site/postgres:default~restart ?site/redis~error milestone/network
site/web | Orders web front end | /opt/nginx/sbin/nginx,nginx,nginx | site/api:default~error milestone/network
site/worker | Orders queue worker | /usr/bin/java | site/postgres:default~restart site/redis~restart
site/metrics | Metrics exporter | /opt/metrics/bin/exporter | milestone/multi-user ?site/postgres
site/log-shipper | Log shipper | /opt/shipper/bin/shipper | system/system-log:default~restart milestone/network
-system/svc/global | system-wide SMF configuration
-system/system-log:rsyslog | rsyslog | /usr/lib/rsyslog/rsyslogd | system/filesystem/local
-system/console-login:terma | serial login on /dev/term/a | /usr/sbin/ttymon | system/utmp
-system/console-login:termb | serial login on /dev/term/b | /usr/sbin/ttymon | system/utmp
-system/pools | resource pools framework | | system/filesystem/minimal
-system/pools/dynamic | dynamic resource pools | /usr/lib/pool/poold | system/pools:default~error
-system/rcap | resource capping daemon | /usr/lib/rcap/rcapd | system/filesystem/minimal
-system/sar | system activity reporting | | system/filesystem/minimal
-system/hotplug | hotplug daemon | /usr/lib/hotplugd | system/device/local
-system/idmap | native identity mapping | /usr/lib/idmapd | network/rpc/bind~error
-system/stmf | SCSI target mode framework | | system/filesystem/local
-system/rad:remote | remote administration daemon | /usr/lib/rad/rad | system/identity:cert~refresh
-system/fm/snmp-notify | fault notification by SNMP | /usr/lib/fm/notify/snmp-notify | system/fmd
-system/extended-accounting:process | extended accounting of processes | | system/filesystem/local
-system/extended-accounting:task | extended accounting of tasks | | system/filesystem/local
-network/ipfilter | IP Filter | /usr/sbin/ipmon | network/physical:default~restart
-network/firewall | packet filter | | network/physical:default
-network/ipsec/ike | IKE daemon | /usr/lib/inet/in.iked | network/ipsec/ipsecalgs
-network/dns/server | BIND DNS server | /usr/sbin/named | milestone/network system/filesystem/local
-network/dns/multicast | multicast DNS | /usr/lib/inet/mdnsd | network/loopback
-network/ldap/client | LDAP name service client | /usr/lib/ldap/ldap_cachemgr | network/initial
-network/nis/domain | NIS domain name | | system/filesystem/minimal
-network/nis/client | NIS client | /usr/lib/netsvc/yp/ypbind | network/nis/domain network/rpc/bind~restart
-network/nfs/client | NFS client | | network/nfs/nlockmgr~error
-network/nfs/cbd | NFS callback service | /usr/lib/nfs/nfs4cbd | network/rpc/bind~restart
-network/smb/client | SMB client | /usr/lib/smbfs/smbiod-svc | milestone/network
-network/smb/server | SMB server | /usr/lib/smbsrv/smbd | system/idmap~error milestone/network
-network/iscsi/target | iSCSI target | | system/stmf
-network/http:apache24 | Apache 2.4 HTTP server | /usr/apache2/2.4/bin/httpd | milestone/network~error
-network/ftp | FTP server | /usr/lib/inet/proftpd | milestone/network
-network/routing/route | in.routed routing daemon | /usr/sbin/in.routed | network/routing-setup~refresh
-network/security/krb5kdc | Kerberos key distribution center | /usr/lib/krb5/krb5kdc | network/dns/client~error
-@network/telnet | Telnet server
-@network/login:rlogin | remote login
-@network/finger | finger
-application/cups/scheduler | CUPS print spooler | /usr/sbin/cupsd | system/filesystem/minimal
-application/pkg/server | package repository server | /usr/lib/pkg.depotd | milestone/network
`;
