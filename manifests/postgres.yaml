# yaml-language-server: $schema=../schema/spec.schema.json
# A daemon with a project, typed properties, a template, delegation and a notification.
name: site/postgres
common_name: PostgreSQL
description: The database behind the site's applications.
manpages: [postgres(1), pg_ctl(1)]
doc_links:
  manual: https://www.postgresql.org/docs/

vars:
  pg_ctl: /opt/postgres/bin/pg_ctl -D %{config/data}

model: contract
start: ${pg_ctl} -w -o "-p %{config/port} -h %{config/listen,}" start
stop: ${pg_ctl} -m fast stop
refresh: ${pg_ctl} reload
timeout: 300
# PostgreSQL recovers from the death of a backend by itself.
ignore_error: [core, signal]

user: postgres
group: postgres
project: postgres

requires: /var/postgres/data/postgresql.conf
dependents:
  postgres_multi-user-server: svc:/milestone/multi-user-server

properties:
  config/data: /var/postgres/data
  config/port: 5432
  config/listen: {type: net_address_v4, value: [127.0.0.1, 192.0.2.10]}

patterns:
  - name: config
    type: application
    required: true
    properties:
      port:
        type: count
        required: true
        description: The TCP port to listen on.
        constraints:
          ranges: [{min: 1024, max: 65535}]

authorizations:
  action: solaris.smf.manage.postgres
  value: solaris.smf.value.postgres

notifications:
  - events: to-maintenance
    via:
      smtp: {to: dba@example.com}
