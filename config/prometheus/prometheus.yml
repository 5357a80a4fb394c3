# Scrapes the live page of each gateway. Try it beside ./run with: prometheus --config.file=config/prometheus/prometheus.yml

global:
  scrape_interval: 30s
  evaluation_interval: 30s

rule_files:
  - bmi160.rules.yml

scrape_configs:
  # The rules know a gateway by this name.
  - job_name: bmi160
    # A page that listens beyond its own machine needs its token.
    # authorization:
    #   credentials_file: /etc/prometheus/bmi160.token
    static_configs:
      - targets: ["127.0.0.1:8160"]
