<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "configuration_1_3.dtd">
<module name="Checker">
  <property name="charset" value="UTF-8"/>
  <module name="FileLength"><property name="max" value="450"/></module>
  <module name="SuppressionSingleFilter">
    <property name="id" value="UnnamedTolerance"/>
    <property name="files" value="[\\/]org\.epifront\.(ui\.)?tests[\\/]"/>
  </module>
  <module name="TreeWalker">
    <module name="MatchXpath">
      <property name="id" value="UnnamedTolerance"/>
      <property name="query" value="//(NUM_FLOAT | NUM_DOUBLE)[matches(@text, '^[0-9._]+[eE]')]
        [not(ancestor::VARIABLE_DEF[MODIFIERS/LITERAL_STATIC or ../parent::INTERFACE_DEF])]"/>
      <message key="matchxpath.match" value="Make this number a constant, with a name and a reason."/>
    </module>
    <module name="AvoidStarImport"/>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>
    <module name="NeedBraces"/>
    <module name="EmptyCatchBlock"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="StringLiteralEquality"/>
    <module name="OneTopLevelClass"/>
    <module name="MethodLength"><property name="max" value="80"/></module>
    <module name="CyclomaticComplexity">
      <property name="max" value="14"/>
      <property name="switchBlockAsSingleDecisionPoint" value="true"/>
    </module>
  </module>
</module>
