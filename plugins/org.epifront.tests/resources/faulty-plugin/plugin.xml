<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.epifront.workflow.experiments">
    <experiment class="faulty.Faulty"/>
    <experiment class="faulty.Faulty$SecondWave"/>
    <experiment class="faulty.Missing"/>
  </extension>
  <extension point="org.epifront.workflow.analyses">
    <analysis class="faulty.Faulty$WithoutFlows"/>
  </extension>
  <extension point="org.epifront.workflow.exporters">
    <exporter class="faulty.Faulty$WithoutFlows"/>
  </extension>
</plugin>
