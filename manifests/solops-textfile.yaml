# yaml-language-server: $schema=../schema/spec.schema.json
# Keeps a file fresh for the textfile collector of Prometheus's node_exporter.
name: site/solops-textfile
common_name: solops metrics for Prometheus

vars:
  solops: /opt/local/bin/solops
  output: /var/lib/node_exporter/textfile/solops.prom
  interval: 60

# illumos has no periodic restarter, so this is a loop. A status of 0 to 3 is
# check's verdict on the host; anything else means that solops could not run.
start: >-
  /bin/sh -c 'while "$SOLOPS" check --format prometheus --output "$OUTPUT" >/dev/null;
  test $? -le 3; do sleep "$INTERVAL"; done; exit 1'

environment:
  PATH: /opt/local/bin:/opt/ooce/bin:/usr/sbin:/usr/bin
  SOLOPS: ${solops}
  OUTPUT: ${output}
  INTERVAL: ${interval}
