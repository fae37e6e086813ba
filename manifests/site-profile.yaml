# yaml-language-server: $schema=../schema/spec.schema.json
# A profile changes services that are installed already.
kind: profile
bundle: site-defaults
services:
  - name: network/telnet
    enabled: false
  - name: network/ssh
    enabled: true
  - name: site/postgres
    properties:
      config/port: 5433
