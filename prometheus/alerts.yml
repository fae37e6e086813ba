# Alert rules for the metrics of `solops check --format prometheus`.
# Most fire on solops_finding, so they follow the thresholds and accepted findings of solops's own configuration,
# and one problem is one alert. Their severity label, critical or warning, is the finding's.
groups:
  - name: solops
    rules:
      - alert: SolopsServiceProblem
        expr: solops_finding{subject="services", severity=~"critical|warning"} == 1
        # Longer than most services take to start.
        for: 10m
        annotations:
          summary: "A service on {{ $labels.host }} needs attention: {{ $labels.id }}"

      - alert: SolopsFault
        expr: solops_finding{subject="faults", severity=~"critical|warning"} == 1
        annotations:
          summary: "The fault manager on {{ $labels.host }} reports {{ $labels.id }}"

      - alert: SolopsPoolProblem
        expr: solops_finding{subject="pools", severity=~"critical|warning"} == 1
        annotations:
          summary: "A pool on {{ $labels.host }} needs attention: {{ $labels.id }}"

      - alert: SolopsDhcpProblem
        expr: solops_finding{subject="dhcp", severity=~"critical|warning"} == 1
        for: 10m
        annotations:
          summary: "The DHCP server on {{ $labels.host }} needs attention: {{ $labels.id }}"

      - alert: SolopsPoolFillingUp
        expr: predict_linear(solops_pool_free_bytes[6h], 24 * 3600) < 0 and solops_pool_capacity_ratio > 0.6
        for: 1h
        labels:
          severity: warning
        annotations:
          summary: "Pool {{ $labels.pool }} on {{ $labels.host }} will be full within a day at this rate"

      - alert: SolopsDiskErrorsGrowing
        # The counts start again at a boot, which increase() allows for. A finding cannot tell old errors from new.
        expr: increase(solops_disk_errors{kind=~"media|predictive_failure"}[1h]) > 0
        labels:
          severity: warning
        annotations:
          summary: "Disk {{ $labels.disk }} on {{ $labels.host }} has new {{ $labels.kind }} errors"

      - alert: SolopsDiskPathErrors
        expr: count by (host) (increase(solops_disk_errors{kind="transport"}[15m]) > 0) > 1
        labels:
          severity: warning
        annotations:
          summary: "Several disks on {{ $labels.host }} have new transport errors: check the cables and the controller"

      - alert: SolopsCannotCheck
        expr: solops_findings{severity="unknown"} > 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "solops cannot read all of {{ $labels.host }}, so it may have problems that raise no alert"

      - alert: SolopsCheckStale
        # The collector goes on serving the last file when the check has stopped running.
        expr: time() - solops_check_timestamp_seconds > 20 * 60
        labels:
          severity: warning
        annotations:
          summary: "The last check of {{ $labels.host }} is more than 20 minutes old"

      - alert: SolopsCheckMissing
        expr: count_over_time(solops_check_status[1d]) unless solops_check_status
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "The metrics of {{ $labels.host }} have disappeared"
