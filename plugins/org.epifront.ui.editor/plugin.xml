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
    <builder>
      <run class="org.epifront.ui.editor.internal.problems.ModelBuilder"/>
    </builder>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.epifront.ui.editor.problems" name="Problems" icon="icons/problems.svg"
        class="org.epifront.ui.editor.internal.problems.ProblemsView"/>
  </extension>

  <extension point="org.eclipse.ui.genericeditor.presentationReconcilers">
    <presentationReconciler contentType="org.epifront.ui.editor.epi"
        class="org.epifront.ui.editor.internal.syntax.SyntaxColouring"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.foldingReconcilers">
    <foldingReconciler contentType="org.epifront.ui.editor.epi"
        class="org.epifront.ui.editor.internal.syntax.FoldingReconciler"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.highlightReconcilers">
    <highlightReconciler contentType="org.epifront.ui.editor.epi"
        class="org.epifront.ui.editor.internal.syntax.OccurrenceMarks"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.hoverProviders">
    <hoverProvider contentType="org.epifront.ui.editor.epi"
        class="org.epifront.ui.editor.internal.assist.ModelHover"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.contentAssistProcessors">
    <contentAssistProcessor contentType="org.epifront.ui.editor.epi"
        class="org.epifront.ui.editor.internal.assist.CompletionProcessor"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.quickAssistProcessors">
    <quickAssistProcessor contentType="org.epifront.ui.editor.epi"
        class="org.epifront.ui.editor.internal.assist.QuickFixProcessor"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.autoEditStrategies">
    <autoEditStrategy contentType="org.epifront.ui.editor.epi"
        class="org.epifront.ui.editor.internal.typing.GreekLetterTyping"/>
    <autoEditStrategy contentType="org.epifront.ui.editor.epi"
        class="org.epifront.ui.editor.internal.typing.Indentation"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.characterPairMatchers">
    <characterPairMatcher contentType="org.epifront.ui.editor.epi"
        class="org.epifront.ui.editor.internal.typing.BracketMatcher"/>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.hyperlinkDetectors">
    <hyperlinkDetector id="org.epifront.ui.editor.definition" name="Definition"
        targetId="org.eclipse.ui.genericeditor.GenericEditor"
        class="org.epifront.ui.editor.internal.syntax.DefinitionLinks"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <command id="org.epifront.ui.editor.definition" name="Go to Definition"/>
    <command id="org.epifront.ui.editor.rename" name="Rename…"/>
    <command id="org.epifront.ui.editor.comment" name="Toggle Comment"/>
    <command id="org.epifront.ui.editor.format" name="Format"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.epifront.ui.editor.active">
      <with variable="activeEditorId"><equals value="org.epifront.ui.editor.model"/></with>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.epifront.ui.editor.definition"
        class="org.epifront.ui.editor.internal.EditorCommands">
      <enabledWhen><reference definitionId="org.epifront.ui.editor.active"/></enabledWhen>
    </handler>
    <handler commandId="org.epifront.ui.editor.rename"
        class="org.epifront.ui.editor.internal.EditorCommands">
      <enabledWhen><reference definitionId="org.epifront.ui.editor.active"/></enabledWhen>
    </handler>
    <handler commandId="org.epifront.ui.editor.comment"
        class="org.epifront.ui.editor.internal.EditorCommands">
      <enabledWhen><reference definitionId="org.epifront.ui.editor.active"/></enabledWhen>
    </handler>
    <handler commandId="org.epifront.ui.editor.format"
        class="org.epifront.ui.editor.internal.EditorCommands">
      <enabledWhen><reference definitionId="org.epifront.ui.editor.active"/></enabledWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:epifront.edit?after=source">
      <command commandId="org.eclipse.ui.edit.text.contentAssist.proposals" label="Complete"/>
      <command commandId="org.eclipse.jdt.ui.edit.text.java.correction.assist.proposals" label="Quick Fix"/>
      <command commandId="org.epifront.ui.editor.definition"/>
      <command commandId="org.epifront.ui.editor.rename"/>
      <command commandId="org.epifront.ui.editor.comment"/>
      <command commandId="org.epifront.ui.editor.format"/>
    </menuContribution>
    <menuContribution locationURI="popup:#ModelEditorContext?after=source">
      <command commandId="org.eclipse.ui.edit.text.contentAssist.proposals" label="Complete"/>
      <command commandId="org.eclipse.jdt.ui.edit.text.java.correction.assist.proposals" label="Quick Fix"/>
      <command commandId="org.epifront.ui.editor.definition"/>
      <command commandId="org.epifront.ui.editor.rename"/>
      <command commandId="org.epifront.ui.editor.comment"/>
      <command commandId="org.epifront.ui.editor.format"/>
    </menuContribution>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key schemeId="org.epifront.keys" sequence="CTRL+SPACE" commandId="org.eclipse.ui.edit.text.contentAssist.proposals"
        contextId="org.epifront.ui.editor.context"/>
    <key schemeId="org.epifront.keys" sequence="M1+1" commandId="org.eclipse.jdt.ui.edit.text.java.correction.assist.proposals"
        contextId="org.epifront.ui.editor.context"/>
    <key schemeId="org.epifront.keys" sequence="F3" commandId="org.epifront.ui.editor.definition"
        contextId="org.epifront.ui.editor.context"/>
    <key schemeId="org.epifront.keys" sequence="F12" commandId="org.epifront.ui.editor.definition"
        contextId="org.epifront.ui.editor.context"/>
    <key schemeId="org.epifront.keys" sequence="F2" commandId="org.epifront.ui.editor.rename"
        contextId="org.epifront.ui.editor.context"/>
    <key schemeId="org.epifront.keys" sequence="M2+M3+R" commandId="org.epifront.ui.editor.rename"
        contextId="org.epifront.ui.editor.context"/>
    <key schemeId="org.epifront.keys" sequence="M1+/" commandId="org.epifront.ui.editor.comment"
        contextId="org.epifront.ui.editor.context"/>
    <key schemeId="org.epifront.keys" sequence="M1+M2+F" commandId="org.epifront.ui.editor.format"
        contextId="org.epifront.ui.editor.context"/>
    <key schemeId="org.epifront.keys" sequence="M1+." commandId="org.eclipse.ui.navigate.next"
        contextId="org.epifront.ui.editor.context"/>
    <key schemeId="org.epifront.keys" sequence="M1+," commandId="org.eclipse.ui.navigate.previous"
        contextId="org.epifront.ui.editor.context"/>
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
