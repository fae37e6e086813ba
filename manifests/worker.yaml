# yaml-language-server: $schema=../schema/spec.schema.json
# An instance for each queue, built on another spec. Try --set queues=mail,video
extends: hello.yaml
name: site/worker
common_name: Queue worker

vars:
  queues: [mail, reports]
  threads: 4

start: /opt/hello/bin/worker --queue %i --threads %{config/threads}
requires: svc:/site/hello:default

instances: ${queues}
each_instance:
  common_name: Worker for the ${instance} queue
  properties:
    config/threads: ${threads}
