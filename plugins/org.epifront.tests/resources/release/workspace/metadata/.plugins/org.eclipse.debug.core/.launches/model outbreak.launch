<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<launchConfiguration type="org.epifront.ui.launch.experiment">
    <stringAttribute key="org.epifront.ui.launch.experiment.model" value="WORKSPACE/My models/model.epi"/>
    <stringAttribute key="org.epifront.ui.launch.experiment.name" value="outbreak"/>
    <stringAttribute key="org.epifront.ui.launch.experiment.scenario" value="distancing"/>
    <listAttribute key="org.epifront.ui.launch.experiment.values">
        <listEntry value="γ = 0.05"/>
        <listEntry value="I = 1"/>
    </listAttribute>
</launchConfiguration>
