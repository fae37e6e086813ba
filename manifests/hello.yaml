# yaml-language-server: $schema=../schema/spec.schema.json
# The short case: a program that stays in the foreground.
name: site/hello
start: /opt/hello/bin/server --port 8080
user: webservd
