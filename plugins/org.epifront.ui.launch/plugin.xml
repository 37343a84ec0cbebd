<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.debug.core.launchConfigurationTypes">
    <launchConfigurationType id="org.epifront.ui.launch.experiment" name="Experiment" modes="run"
        delegate="org.epifront.ui.launch.internal.run.ExperimentLaunch"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
    <launchConfigurationTypeImage id="org.epifront.ui.launch.image" icon="icons/run.svg"
        configTypeID="org.epifront.ui.launch.experiment"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
    <launchConfigurationTabGroup id="org.epifront.ui.launch.tabs" type="org.epifront.ui.launch.experiment"
        description="Run an experiment of a model, with a scenario or other values."
        class="org.epifront.ui.launch.internal.run.ExperimentTabGroup"/>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.codeMiningProviders">
    <codeMiningProvider id="org.epifront.ui.launch.links" label="Run links"
        class="org.epifront.ui.launch.internal.run.RunLinks">
      <enabledWhen>
        <with variable="editor"><adapt type="org.epifront.ui.editor.OpenModel"/></with>
      </enabledWhen>
    </codeMiningProvider>
    <codeMiningProvider id="org.epifront.ui.launch.claims" label="Verdicts on claims"
        class="org.epifront.ui.launch.internal.run.ClaimMarks">
      <enabledWhen>
        <with variable="editor"><adapt type="org.epifront.ui.editor.OpenModel"/></with>
      </enabledWhen>
    </codeMiningProvider>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <command id="org.epifront.ui.launch.run" name="Run"
        defaultHandler="org.epifront.ui.launch.internal.run.RunHandler">
      <commandParameter id="model" name="Model" optional="true"/>
      <commandParameter id="experiment" name="Experiment" optional="true"/>
    </command>
    <command id="org.epifront.ui.launch.export" name="Export…"
        defaultHandler="org.epifront.ui.launch.internal.exchange.ExportWizard$Handler"/>
    <command id="org.epifront.ui.launch.import" name="Import SBML…"
        defaultHandler="org.epifront.ui.launch.internal.exchange.ImportWizard$Handler"/>
    <command id="org.epifront.ui.launch.stop" name="Stop"/>
    <command id="org.epifront.ui.launch.configurations" name="Run Configurations…"
        defaultHandler="org.epifront.ui.launch.internal.run.ConfigurationsHandler"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.epifront.ui.launch.stop" class="org.epifront.ui.launch.internal.run.StopHandler">
      <enabledWhen>
        <with variable="org.epifront.running"><equals value="true"/></with>
      </enabledWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.commandImages">
    <image commandId="org.epifront.ui.launch.run" icon="icons/run.svg"/>
    <image commandId="org.epifront.ui.launch.export" icon="icons/export.svg"/>
    <image commandId="org.epifront.ui.launch.stop" icon="icons/stop.svg"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:epifront.run?after=run">
      <command commandId="org.epifront.ui.launch.run" mnemonic="R"/>
      <menu id="epifront.runAs" label="Run As" mnemonic="A">
        <dynamic id="epifront.runAs.items" class="org.epifront.ui.launch.internal.run.RunAsMenu"/>
      </menu>
      <command commandId="org.epifront.ui.launch.configurations" mnemonic="C"/>
      <command commandId="org.epifront.ui.launch.stop" mnemonic="S"/>
    </menuContribution>
    <menuContribution locationURI="popup:#ModelEditorContext?after=run">
      <menu id="epifront.context.runAs" label="Run As">
        <dynamic id="epifront.context.runAs.items" class="org.epifront.ui.launch.internal.run.RunAsMenu"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="toolbar:epifront.toolbar?after=run">
      <command id="epifront.runButton" commandId="org.epifront.ui.launch.run" style="pulldown" mode="FORCE_TEXT"
          tooltip="Run the experiment at the caret, or else the last one"/>
      <command commandId="org.epifront.ui.launch.stop" mode="FORCE_TEXT" tooltip="Stop all runs"/>
      <separator name="export" visible="true"/>
      <command commandId="org.epifront.ui.launch.export" label="Export" mode="FORCE_TEXT"
          tooltip="Write a report, or code for another tool"/>
    </menuContribution>
    <menuContribution locationURI="menu:epifront.file?after=exchange">
      <command commandId="org.epifront.ui.launch.import" mnemonic="I"/>
      <command commandId="org.epifront.ui.launch.export" mnemonic="E"/>
    </menuContribution>
    <menuContribution locationURI="menu:epifront.runButton">
      <dynamic id="epifront.runButton.items" class="org.epifront.ui.launch.internal.run.RunAsMenu"/>
      <separator name="more" visible="true"/>
      <command commandId="org.epifront.ui.launch.configurations"/>
    </menuContribution>
  </extension>
  <!-- An activity that is never enabled hides Eclipse's own launch types. -->
  <extension point="org.eclipse.ui.activities">
    <activity id="org.epifront.ui.launch.hidden" name="Launch groups"/>
    <activityPatternBinding activityId="org.epifront.ui.launch.hidden"
        pattern="org\.eclipse\.debug\.core/.*"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key schemeId="org.epifront.keys" sequence="M1+F11" commandId="org.epifront.ui.launch.run"/>
    <key schemeId="org.epifront.keys" sequence="F5" commandId="org.epifront.ui.launch.run"/>
    <key schemeId="org.epifront.keys" sequence="M2+F5" commandId="org.epifront.ui.launch.stop"/>
  </extension>
</plugin>
