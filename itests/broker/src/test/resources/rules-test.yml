# For `promtool test rules`: the alerts that a short run cannot bring about. The gateway "well" must raise none.
rule_files: [../../../../../config/prometheus/bmi160.rules.yml]
evaluation_interval: 1m
tests:
  - interval: 1m
    input_series:
      - { series: 'bmi160_running{job="bmi160", instance="well", sensor="s"}', values: "1x100 0 1x320" }
      - { series: 'bmi160_samples_total{job="bmi160", instance="well", sensor="s"}', values: "0+96000x390 0+96000x30" }
      - { series: 'bmi160_lost_total{job="bmi160", instance="well", sensor="s"}', values: "0+10x390 0+10x30" }
      - { series: 'bmi160_mqtt_connected{job="bmi160", instance="well", sensor="s"}', values: "1x420" }
      - { series: 'bmi160_mqtt_dropped_total{job="bmi160", instance="well", sensor="s"}', values: "7x420" }
      - { series: 'bmi160_mqtt_trend_queued{job="bmi160", instance="well", sensor="s"}', values: "900-2x420" }
      - { series: 'bmi160_vibration_state_info{job="bmi160", instance="well", sensor="s", value="STOPPED"}', values: "1x420" }
      - { series: 'bmi160_history_problem_info{job="bmi160", instance="well", sensor="s"}', values: "1x420" }

      - { series: 'bmi160_sensors{job="bmi160", instance="empty"}', values: "0x420" }
      - { series: 'bmi160_samples_total{job="bmi160", instance="looping", sensor="s"}', values: "9x400 1 9 1 9 1 9 1 9x14" }
      - { series: 'bmi160_running{job="bmi160", instance="ill", sensor="s"}', values: "1x420" }
      - { series: 'bmi160_samples_total{job="bmi160", instance="ill", sensor="s"}', values: "0+96000x420" }
      - { series: 'bmi160_lost_total{job="bmi160", instance="ill", sensor="s"}', values: "0+200x420" }
      - { series: 'bmi160_mqtt_connected{job="bmi160", instance="ill", sensor="s"}', values: "1x420" }
      - { series: 'bmi160_mqtt_dropped_total{job="bmi160", instance="ill", sensor="s"}', values: "7x400 8x20" }
      - { series: 'bmi160_mqtt_trend_queued{job="bmi160", instance="ill", sensor="s"}', values: "0+1x420" }
      - { series: 'bmi160_vibration_state_info{job="bmi160", instance="ill", sensor="s", value="UNKNOWN"}', values: "1x420" }
      - { series: 'bmi160_history_problem_info{job="bmi160", instance="ill", sensor="s", value="The disk is full."}', values: "1x420" }
    promql_expr_test:
      - expr: count by (alertname, instance) (count_over_time(ALERTS{alertstate="firing"}[7h]))
        eval_time: 7h
        exp_samples:
          - { labels: '{alertname="Bmi160NoSensor", instance="empty"}', value: 1 }
          - { labels: '{alertname="Bmi160SensorRestarting", instance="looping"}', value: 1 }
          - { labels: '{alertname="Bmi160SamplesLost", instance="ill"}', value: 1 }
          - { labels: '{alertname="Bmi160EventsDropped", instance="ill"}', value: 1 }
          - { labels: '{alertname="Bmi160TrendBehind", instance="ill"}', value: 1 }
          - { labels: '{alertname="Bmi160MachineNotJudged", instance="ill"}', value: 1 }
          - { labels: '{alertname="Bmi160StorageProblem", instance="ill"}', value: 1 }
