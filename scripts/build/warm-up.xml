<?xml version="1.0"?>
<!DOCTYPE service_bundle SYSTEM "/usr/share/lib/xml/dtd/service_bundle.dtd.1">
<!-- Validated once by the build, so that the code for the common elements is in V8's cache. -->
<service_bundle type="manifest" name="warm-up">
  <service name="site/warm-up" type="service" version="1">
    <create_default_instance enabled="false"/>
    <single_instance/>
    <dependency name="network" grouping="require_all" restart_on="none" type="service">
      <service_fmri value="svc:/milestone/network:default"/>
    </dependency>
    <dependent name="warm-up" grouping="optional_all" restart_on="none">
      <service_fmri value="svc:/milestone/multi-user"/>
    </dependent>
    <method_context>
      <method_credential user="daemon" privileges="basic"/>
      <method_environment>
        <envvar name="LANG" value="C"/>
      </method_environment>
    </method_context>
    <exec_method type="method" name="start" exec="/opt/warm-up %{config/port} &amp;" timeout_seconds="60"/>
    <exec_method type="method" name="stop" exec=":kill" timeout_seconds="60"/>
    <property_group name="config" type="application">
      <propval name="port" type="count" value="80"/>
    </property_group>
    <stability value="Unstable"/>
    <template>
      <common_name>
        <loctext xml:lang="C">Warm-up</loctext>
      </common_name>
      <documentation>
        <manpage title="solops" section="1"/>
      </documentation>
    </template>
  </service>
</service_bundle>
