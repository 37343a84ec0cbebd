<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <!-- Not based on the text type, whose hovers would repeat ours. -->
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.epifront.ui.editor.epi" name="Epifront model" file-extensions="epi"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.epifront.ui.editor.model" name="Model Editor" icon="icons/model.svg" default="true"
        extensions="epi" class="org.epifront.ui.editor.internal.ModelEditor"
        contributorClass="org.eclipse.ui.editors.text.TextEditorActionContributor"/>
    <editor id="org.epifront.ui.editor.text" name="Data Editor"
        icon="platform:/plugin/org.eclipse.ui.genericeditor/icons/full/obj16/generic_editor.svg"
        class="org.epifront.ui.editor.internal.TextFileEditor"
        contributorClass="org.eclipse.ui.editors.text.TextEditorActionContributor"/>
  </extension>
  <extension point="org.eclipse.ui.contexts">
    <context id="org.epifront.ui.editor.context" name="Editing a model" parentId="org.eclipse.ui.textEditorScope"/>
  </extension>

  <extension id="problem" name="Model problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="false"/>
  </extension>
  <extension id="builder" name="Model checks" point="org.eclipse.core.resources.builders">
    <builder callOnEmptyDelta="true">
      <run class="org.epifront.ui.editor.internal.problems.ModelBuilder"/>
    </builder>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.epifront.ui.editor.problems" name="Problems" icon="icons/problems.svg"
        class="org.epifront.ui.editor.internal.problems.ProblemsView"/>
  </extension>

  <extension point="org.eclipse.ui.bindings">
    <key schemeId="org.epifront.keys" sequence="M1+L" commandId="org.eclipse.ui.edit.text.goto.line"
        contextId="org.eclipse.ui.textEditorScope"/>
    <key schemeId="org.epifront.keys" sequence="M1+G" commandId="org.eclipse.ui.edit.findNext"
        contextId="org.eclipse.ui.textEditorScope"/>
    <key schemeId="org.epifront.keys" sequence="M1+M2+G" commandId="org.eclipse.ui.edit.findPrevious"
        contextId="org.eclipse.ui.textEditorScope"/>
    <key schemeId="org.epifront.keys" sequence="M1+D" commandId="org.eclipse.ui.edit.text.delete.line"
        contextId="org.eclipse.ui.textEditorScope"/>
    <key schemeId="org.epifront.keys" sequence="M3+ARROW_UP" commandId="org.eclipse.ui.edit.text.moveLineUp"
        contextId="org.eclipse.ui.textEditorScope"/>
    <key schemeId="org.epifront.keys" sequence="M3+ARROW_DOWN" commandId="org.eclipse.ui.edit.text.moveLineDown"
        contextId="org.eclipse.ui.textEditorScope"/>
    <key schemeId="org.epifront.keys" sequence="M1+M3+ARROW_DOWN" commandId="org.eclipse.ui.edit.text.copyLineDown"
        contextId="org.eclipse.ui.textEditorScope"/>
    <key schemeId="org.epifront.keys" sequence="M1+=" commandId="org.eclipse.ui.edit.text.zoomIn"
        contextId="org.eclipse.ui.textEditorScope"/>
    <key schemeId="org.epifront.keys" sequence="M1++" commandId="org.eclipse.ui.edit.text.zoomIn"
        contextId="org.eclipse.ui.textEditorScope"/>
    <key schemeId="org.epifront.keys" sequence="M1+-" commandId="org.eclipse.ui.edit.text.zoomOut"
        contextId="org.eclipse.ui.textEditorScope"/>
    <key schemeId="org.epifront.keys" sequence="HOME" commandId="org.eclipse.ui.edit.text.goto.lineStart"
        contextId="org.eclipse.ui.textEditorScope"/>
    <key schemeId="org.epifront.keys" sequence="END" commandId="org.eclipse.ui.edit.text.goto.lineEnd"
        contextId="org.eclipse.ui.textEditorScope"/>
    <key schemeId="org.epifront.keys" sequence="M2+HOME" commandId="org.eclipse.ui.edit.text.select.lineStart"
        contextId="org.eclipse.ui.textEditorScope"/>
    <key schemeId="org.epifront.keys" sequence="M2+END" commandId="org.eclipse.ui.edit.text.select.lineEnd"
        contextId="org.eclipse.ui.textEditorScope"/>
  </extension>
</plugin>
