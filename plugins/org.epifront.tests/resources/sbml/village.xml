<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4">
  <model id="Village" name="Fièvre in a village">
    <notes><p xmlns="http://www.w3.org/1999/xhtml">An SIR model with a lockdown.</p></notes>
    <listOfFunctionDefinitions>
      <functionDefinition id="contact">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda>
            <bvar><ci>k</ci></bvar>
            <bvar><ci>a</ci></bvar>
            <bvar><ci>b</ci></bvar>
            <apply><times/><ci>k</ci><ci>a</ci><ci>b</ci></apply>
          </lambda>
        </math>
      </functionDefinition>
    </listOfFunctionDefinitions>
    <listOfCompartments>
      <compartment id="area" name="square kilometres" size="4"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="S" compartment="area" initialConcentration="250"/>
      <species id="I" compartment="area" initialAmount="1"/>
      <species id="R" compartment="area" initialAmount="0"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="beta" name="transmission" value="0.002" constant="false"/>
      <parameter id="density" constant="false"/>
    </listOfParameters>
    <listOfRules>
      <assignmentRule variable="density">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply><plus/><ci>S</ci><ci>I</ci><ci>R</ci></apply>
        </math>
      </assignmentRule>
    </listOfRules>
    <listOfReactions>
      <reaction id="infection" reversible="false">
        <listOfReactants>
          <speciesReference species="S"/>
          <speciesReference species="I"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="I">
            <stoichiometryMath>
              <math xmlns="http://www.w3.org/1998/Math/MathML"><cn type="integer">2</cn></math>
            </stoichiometryMath>
          </speciesReference>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci>area</ci>
              <apply><ci>contact</ci><ci>beta</ci><ci>S</ci><ci>I</ci></apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="recovery" reversible="false">
        <listOfReactants><speciesReference species="I"/></listOfReactants>
        <listOfProducts><speciesReference species="R"/></listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><times/><ci>area</ci><ci>beta</ci><ci>I</ci></apply>
          </math>
          <listOfParameters><parameter id="beta" value="0.2"/></listOfParameters>
        </kineticLaw>
      </reaction>
    </listOfReactions>
    <listOfEvents>
      <event id="lockdown">
        <trigger>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><gt/><ci>I</ci><cn>20</cn></apply>
          </math>
        </trigger>
        <listOfEventAssignments>
          <eventAssignment variable="beta">
            <math xmlns="http://www.w3.org/1998/Math/MathML"><cn>0.0005</cn></math>
          </eventAssignment>
        </listOfEventAssignments>
      </event>
    </listOfEvents>
  </model>
</sbml>
