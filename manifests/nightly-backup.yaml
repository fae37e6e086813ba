# yaml-language-server: $schema=../schema/spec.schema.json
# A scheduled service, which only Solaris 11 has.
platform: solaris11
name: site/nightly-backup
common_name: Nightly backup
scheduled:
  interval: day
  hour: 2
  minute: 30
  recover: true
  exec: /opt/site/bin/backup
  user: backup
