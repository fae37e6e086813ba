# yaml-language-server: $schema=../schema/spec.schema.json
# A Java web server whose control script forks the JVM and returns.
name: network/jws
common_name: Java Web Server
single_instance: true
enabled: false
stability: Evolving
manpages: jws(1M)

model: contract
start: /opt/jws/bin/jwsctl start
stop:
  exec: :kill -TERM
  timeout: 30
refresh: /opt/jws/bin/jwsctl reload
# A CGI program that crashes or is killed must not take the server down with it.
ignore_error: [core, signal]

user: webservd
group: webservd
privileges: [basic, net_privaddr]
working_directory: /opt/jws
environment:
  JAVA_HOME: /usr/java

dependencies:
  network: svc:/network/physical:default
  filesystem: svc:/system/filesystem/local:default
