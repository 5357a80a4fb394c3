# Alerts for a fleet of gateways. docs/reference/integrations.md lists them. A rule for a part that is not in use never fires.

groups:
  # What the sensors have found. The gateway has already waited out each hold time, and keeps an alarm through an outage.
  - name: bmi160-machines
    rules:
      - alert: Bmi160VibrationAlarm
        expr: bmi160_vibration_state_info{value="ALARM"} == 1
        labels: { severity: critical }
        annotations:
          summary: "The machine at {{ $labels.sensor }} on {{ $labels.instance }} vibrates beyond its alarm limit."
          description: The command alarms gives the finding, and names the evidence for fetch.

      - alert: Bmi160VibrationWarning
        expr: bmi160_vibration_state_info{value="WARNING"} == 1
        labels: { severity: warning }
        annotations:
          summary: "The machine at {{ $labels.sensor }} on {{ $labels.instance }} vibrates beyond its warning limit."
          description: The command alarms gives the finding, and names the evidence for fetch.

      - alert: Bmi160MachineNotJudged
        expr: bmi160_vibration_state_info{value="UNKNOWN"} == 1 and on (job, instance, sensor) bmi160_running == 1
        for: 6h
        labels: { severity: warning }
        annotations:
          summary: "The machine at {{ $labels.sensor }} on {{ $labels.instance }} is measured, but not judged."
          description: The reading vibration.reason says why. Most often it lacks a baseline.

      - alert: Bmi160Tilted
        expr: bmi160_alarms_attitude_active == 1
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.sensor }} on {{ $labels.instance }} is tilted beyond its limit."
          description: The alarm ends when the load is upright again.

      - alert: Bmi160Shock
        expr: bmi160_alarms_shock_unacknowledged == 1
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.sensor }} on {{ $labels.instance }} has had a shock."
          description: Fetch its capture, and end this alert with alarms ack shock.

      - alert: Bmi160AlarmUnacknowledged
        expr: bmi160_alarms_unacknowledged > 0
        for: 1d
        labels: { severity: warning }
        annotations:
          summary: "Nobody has acknowledged the alarms of {{ $labels.sensor }} on {{ $labels.instance }} for a day."
          description: List them with alarms, and acknowledge them with alarms ack.

  # Whether those findings can be trusted, and whether they arrive.
  - name: bmi160-gateways
    rules:
      - alert: Bmi160GatewayDown
        expr: up{job="bmi160"} == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} does not answer."
          description: Check its power, its network and the page's token.

      - alert: Bmi160NoSensor
        expr: bmi160_sensors == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} has no sensor."
          description: Add a configuration of io.bmi160.driver.

      - alert: Bmi160SensorDown
        expr: bmi160_running == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.sensor }} on {{ $labels.instance }} measures nothing."
          description: The command status gives the cause and the cure.

      - alert: Bmi160SensorRestarting
        expr: resets(bmi160_samples_total[1h]) > 3
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.sensor }} on {{ $labels.instance }} has started more than three times in an hour."
          description: Check the gateway's power and its log.

      - alert: Bmi160SamplesLost
        expr: rate(bmi160_lost_total[15m]) > 0.001 * rate(bmi160_samples_total[15m]) and bmi160_running == 1
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.sensor }} on {{ $labels.instance }} loses more than one sample in a thousand."
          description: The command status names the fault. Check the wiring, or lower the rate.

      - alert: Bmi160ConfigurationRefused
        expr: bmi160_alarms_configuration_active == 1
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "A configuration of {{ $labels.sensor }} on {{ $labels.instance }} is refused."
          description: The command alarms names the key. The last good configuration runs meanwhile.

      - alert: Bmi160StorageProblem
        expr: count by (job, instance, sensor) (bmi160_history_problem_info{value!=""} or bmi160_alarms_problem_info{value!=""})
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.sensor }} on {{ $labels.instance }} cannot store its results."
          description: The live page gives the cause. Most often the disk is full or read-only.

      - alert: Bmi160BrokerUnreachable
        expr: max by (job, instance) (bmi160_mqtt_connected) == 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} has no connection to its broker."
          description: The command mqtt says why. Events and the trend wait on the disk.

      - alert: Bmi160EventsDropped
        expr: max by (job, instance) (increase(bmi160_mqtt_dropped_total[1h])) > 0
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} has dropped events on their way to the broker."
          description: Raise queue.max.events, or list ignored.events.

      - alert: Bmi160TrendBehind
        expr: bmi160_mqtt_trend_queued > 10 and delta(bmi160_mqtt_trend_queued[1h]) > 0 and bmi160_mqtt_connected == 1
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: "The trend of {{ $labels.sensor }} on {{ $labels.instance }} falls further behind."
          description: The link is too slow. Raise trend.interval.s or interval.s, or list fewer readings.
