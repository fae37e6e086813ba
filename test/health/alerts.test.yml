rule_files: [../../prometheus/alerts.yml]
evaluation_interval: 1m

tests:
  - name: findings
    interval: 1m
    input_series:
      - series: solops_finding{host="a", id="service:db", subject="services", severity="critical"}
        values: 1x20
      - series: solops_finding{host="a", id="service:starting", subject="services", severity="warning"}
        values: _x12 1x3 stale
      - series: solops_finding{host="a", id="fault:x", subject="faults", severity="warning"}
        values: 1x20
      - series: solops_finding{host="a", id="pool:tank", subject="pools", severity="critical"}
        values: 1x20
      - series: solops_finding{host="a", id="pool:accepted", subject="pools", severity="note"}
        values: 1x20
      - series: solops_finding{host="a", id="dhcp:x", subject="dhcp", severity="warning"}
        values: 1x20
      - series: solops_findings{host="a", severity="unknown"}
        values: 0x20
      - series: solops_findings{host="b", severity="unknown"}
        values: 1x20
    alert_rule_test:
      - alertname: SolopsServiceProblem
        eval_time: 15m
        exp_alerts:
          - exp_labels: { host: a, id: "service:db", subject: services, severity: critical }
            exp_annotations: { summary: "A service on a needs attention: service:db" }
      - alertname: SolopsFault
        eval_time: 1m
        exp_alerts:
          - exp_labels: { host: a, id: "fault:x", subject: faults, severity: warning }
            exp_annotations: { summary: "The fault manager on a reports fault:x" }
      - alertname: SolopsPoolProblem
        eval_time: 1m
        exp_alerts:
          - exp_labels: { host: a, id: "pool:tank", subject: pools, severity: critical }
            exp_annotations: { summary: "A pool on a needs attention: pool:tank" }
      - alertname: SolopsDhcpProblem
        eval_time: 15m
        exp_alerts:
          - exp_labels: { host: a, id: "dhcp:x", subject: dhcp, severity: warning }
            exp_annotations: { summary: "The DHCP server on a needs attention: dhcp:x" }
      - alertname: SolopsCannotCheck
        eval_time: 16m
        exp_alerts:
          - exp_labels: { host: b, severity: warning }
            exp_annotations: { summary: "solops cannot read all of b, so it may have problems that raise no alert" }

  - name: a check that has stopped
    interval: 1m
    input_series:
      - series: solops_check_timestamp_seconds{host="fresh"}
        values: 0+60x40
      - series: solops_check_timestamp_seconds{host="stale"}
        values: 0x40
      - series: solops_check_status{host="fresh"}
        values: 0x40
      - series: solops_check_status{host="gone"}
        values: 0x5 stale
    alert_rule_test:
      - alertname: SolopsCheckStale
        eval_time: 30m
        exp_alerts:
          - exp_labels: { host: stale, severity: warning }
            exp_annotations: { summary: The last check of stale is more than 20 minutes old }
      - alertname: SolopsCheckMissing
        eval_time: 30m
        exp_alerts:
          - exp_labels: { host: gone, severity: warning }
            exp_annotations: { summary: The metrics of gone have disappeared }

  - name: a pool that fills
    interval: 1m
    input_series:
      - series: solops_pool_free_bytes{host="a", pool="fast"}
        values: 1000-1x120
      - series: solops_pool_free_bytes{host="a", pool="slow"}
        values: 100000-1x120
      - series: solops_pool_capacity_ratio{host="a", pool="fast"}
        values: 0.7x120
      - series: solops_pool_capacity_ratio{host="a", pool="slow"}
        values: 0.7x120
    alert_rule_test:
      - alertname: SolopsPoolFillingUp
        eval_time: 2h
        exp_alerts:
          - exp_labels: { host: a, pool: fast, severity: warning }
            exp_annotations: { summary: Pool fast on a will be full within a day at this rate }

  - name: disks
    interval: 1m
    input_series:
      - series: solops_disk_errors{host="a", disk="growing", kind="media"}
        values: 0+1x20
      - series: solops_disk_errors{host="a", disk="old", kind="media"}
        values: 7x20
      - series: solops_disk_errors{host="a", disk="old", kind="illegal_request"}
        values: 0+50x20
      - series: solops_disk_errors{host="a", disk="growing", kind="transport"}
        values: 0+1x20
      - series: solops_disk_errors{host="b", disk="one", kind="transport"}
        values: 0+1x20
      - series: solops_disk_errors{host="b", disk="two", kind="transport"}
        values: 0+1x20
    alert_rule_test:
      - alertname: SolopsDiskErrorsGrowing
        eval_time: 15m
        exp_alerts:
          - exp_labels: { host: a, disk: growing, kind: media, severity: warning }
            exp_annotations: { summary: "Disk growing on a has new media errors" }
      - alertname: SolopsDiskPathErrors
        eval_time: 15m
        exp_alerts:
          - exp_labels: { host: b, severity: warning }
            exp_annotations:
              { summary: "Several disks on b have new transport errors: check the cables and the controller" }
