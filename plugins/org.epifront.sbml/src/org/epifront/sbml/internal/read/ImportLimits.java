package org.epifront.sbml.internal.read;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.epifront.model.ModelException;
import org.epifront.model.source.Span;

/** Finds everything in a file that the import cannot carry over, and names it all at once. */
final class ImportLimits {
  private static final int MOST_NAMED = 10;
  private static final Pattern PACKAGE =
      Pattern.compile("http://www\\.sbml\\.org/sbml/level3/version\\d+/(\\w+)/version\\d+.*");

  /** Packages that only say how to draw or group a model. */
  private static final Set<String> COSMETIC = Set.of("layout", "render", "groups");

  /** The elements that each element may hold, beside notes and annotations. */
  private static final Map<String, List<String>> CONTENT = new HashMap<>();

  static {
    allow("sbml", "model");
    allow(
        "model",
        "listOfFunctionDefinitions listOfUnitDefinitions listOfCompartmentTypes listOfSpeciesTypes"
            + " listOfCompartments listOfSpecies listOfParameters listOfInitialAssignments listOfRules"
            + " listOfConstraints listOfReactions listOfEvents");
    allow("listOfFunctionDefinitions", "functionDefinition");
    allow("listOfUnitDefinitions", "unitDefinition");
    allow("unitDefinition", "listOfUnits");
    allow("listOfUnits", "unit");
    allow("listOfCompartmentTypes", "compartmentType");
    allow("listOfSpeciesTypes", "speciesType");
    allow("listOfCompartments", "compartment");
    allow("listOfSpecies", "species");
    allow("listOfParameters", "parameter");
    allow("listOfLocalParameters", "localParameter");
    allow("listOfInitialAssignments", "initialAssignment");
    allow("listOfRules", "assignmentRule rateRule algebraicRule");
    allow("listOfConstraints", "constraint");
    allow("constraint", "math message");
    allow("listOfReactions", "reaction");
    allow("reaction", "listOfReactants listOfProducts listOfModifiers kineticLaw");
    allow("listOfReactants listOfProducts", "speciesReference");
    allow("listOfModifiers", "modifierSpeciesReference");
    allow("speciesReference", "stoichiometryMath");
    allow("kineticLaw", "math listOfParameters listOfLocalParameters");
    allow("listOfEvents", "event");
    allow("event", "trigger delay priority listOfEventAssignments");
    allow("listOfEventAssignments", "eventAssignment");
    allow(
        "functionDefinition initialAssignment assignmentRule rateRule algebraicRule stoichiometryMath"
            + " trigger delay priority eventAssignment",
        "math");
  }

  private final Map<String, String> refusals = new LinkedHashMap<>();
  private final Set<String> ignoredPackages = new TreeSet<>();

  private ImportLimits() {}

  private static void allow(String parents, String children) {
    for (String parent : parents.split(" ", -1)) {
      CONTENT.put(parent, List.of(children.split(" ", -1)));
    }
  }

  /** Returns the model, and adds a note for what is rightly left out. */
  static Element check(Element root, List<String> notes) {
    if (!root.is("sbml")) {
      throw root.invalid("the outermost element is <%s>, not <sbml>".formatted(root.name()));
    }
    if (!Set.of("2", "3").contains(root.require("level"))) {
      throw root.unsupported(
          "SBML Level " + Element.excerpt(root.get("level")) + ", unlike Levels 2 and 3,");
    }
    ImportLimits support = new ImportLimits();
    support.visit(root);
    if (!support.refusals.isEmpty()) {
      int more = support.refusals.size() - MOST_NAMED;
      String named =
          support.refusals.values().stream().limit(MOST_NAMED).collect(Collectors.joining("\n"));
      throw new ModelException(
          "sbml-unsupported",
          named + (more > 0 ? "\nThere are " + more + " more." : ""),
          Span.NONE);
    }
    support.ignoredPackages.forEach(
        p ->
            notes.add(
                "The SBML package `" + p + "` does not affect the dynamics and was left out."));
    if (root.children().stream().filter(c -> c.is("model")).count() != 1) {
      throw root.invalid("<sbml> must hold exactly one <model>");
    }
    return root.child("model").orElseThrow();
  }

  private void visit(Element element) {
    element
        .attributes()
        .forEach(
            (attribute, value) -> {
              // A package that is declared but not required may go unused.
              if (!attribute.endsWith(" required") || value.equals("true")) {
                isPackage(attribute, element);
              }
            });
    feature(element).ifPresent(feature -> refuse(element, feature));
    for (Element child : element.children()) {
      if (child.is("notes") || isPackage(child.namespace(), child)) {
        continue;
      }
      if (!CONTENT.getOrDefault(element.name(), List.of()).contains(child.name())) {
        refuse(child, "the element <%s> within <%s>".formatted(child.name(), element.name()));
      } else if (!child.is("math")) {
        visit(child);
      }
    }
  }

  private boolean isPackage(String namespace, Element place) {
    Matcher match = PACKAGE.matcher(namespace);
    if (!match.matches()) {
      return false;
    }
    if (COSMETIC.contains(match.group(1))) {
      ignoredPackages.add(match.group(1));
    } else if (!match.group(1).equals("l3v2extendedmath")) {
      refuse(place, "the SBML package `" + match.group(1) + "`");
    }
    return true;
  }

  private static Optional<String> feature(Element e) {
    if (e.is("algebraicRule") && e.child("math").isPresent()) {
      return Optional.of("an algebraic rule (<algebraicRule>)");
    }
    if (e.is("constraint") && e.child("math").isPresent()) {
      return Optional.of("a <constraint>, which can be deleted without changing the dynamics,");
    }
    if (e.is("reaction") && e.flag("fast", false)) {
      return Optional.of("the fast reaction `%s` (fast=\"true\")".formatted(e.get("id")));
    }
    if (e.is("reaction") && e.child("kineticLaw").flatMap(law -> law.child("math")).isEmpty()) {
      return Optional.of(
          "the reaction `%s`, which has no <kineticLaw> to give its rate,".formatted(e.get("id")));
    }
    return Optional.empty();
  }

  private void refuse(Element place, String feature) {
    refusals.putIfAbsent(feature, place.refusal(feature));
  }
}
