<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.epifront.workflow.analyses">
    <analysis class="org.example.herd.HerdImmunity"/>
  </extension>
  <extension point="org.epifront.workflow.exporters">
    <exporter class="org.example.herd.GraphvizExporter"/>
  </extension>
</plugin>
