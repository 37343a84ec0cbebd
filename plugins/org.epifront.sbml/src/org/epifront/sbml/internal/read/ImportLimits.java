package org.epifront.sbml.internal.read;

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

  private final Map<String, String> refusals = new LinkedHashMap<>();
  private final Set<String> ignoredPackages = new TreeSet<>();

  private ImportLimits() {}

  /** Returns the model, and adds a note for what is rightly left out. */
  static Element check(Element root, List<String> notes) {
    if (!root.is("sbml")) {
      throw root.invalid("the outermost element is <%s>, not <sbml>".formatted(root.name()));
    }
    if (!Set.of("2", "3").contains(root.require("level"))) {
      throw root.unsupported(
          "SBML Level " + Element.excerpt(root.get("level")) + ", unlike Levels 2 and 3,");
    }
    ImportLimits limits = new ImportLimits();
    limits.visit(root);
    if (!limits.refusals.isEmpty()) {
      int more = limits.refusals.size() - MOST_NAMED;
      String named =
          limits.refusals.values().stream().limit(MOST_NAMED).collect(Collectors.joining("\n"));
      throw new ModelException(
          "sbml-unsupported",
          named + (more > 0 ? "\nThere are " + more + " more." : ""),
          Span.NONE);
    }
    for (String name : limits.ignoredPackages) {
      notes.add("The SBML package `" + name + "` does not affect the dynamics and was left out.");
    }
    if (root.children().stream().filter(c -> c.is("model")).count() != 1) {
      throw root.invalid("<sbml> must hold exactly one <model>");
    }
    return root.child("model").orElseThrow();
  }

  private void visit(Element element) {
    for (Map.Entry<String, String> attribute : element.attributes().entrySet()) {
      // A package that is declared but not required may go unused.
      if (!attribute.getKey().endsWith(" required") || attribute.getValue().equals("true")) {
        isPackage(attribute.getKey(), element);
      }
    }
    feature(element).ifPresent(feature -> refuse(element, feature));
    List<String> allowed = List.of(content(element.name()).split(" ", -1));
    for (Element child : element.children()) {
      if (child.is("notes") || isPackage(child.namespace(), child)) {
        continue;
      }
      if (!allowed.contains(child.name())) {
        refuse(child, "the element <%s> within <%s>".formatted(child.name(), element.name()));
      } else if (!child.is("math")) {
        visit(child);
      }
    }
  }

  /** The elements that one may hold, beside notes and annotations. */
  private static String content(String parent) {
    return switch (parent) {
      case "sbml" -> "model";
      case "model" ->
          "listOfFunctionDefinitions listOfUnitDefinitions listOfCompartmentTypes listOfSpeciesTypes"
              + " listOfCompartments listOfSpecies listOfParameters listOfInitialAssignments listOfRules"
              + " listOfConstraints listOfReactions listOfEvents";
      case "unitDefinition" -> "listOfUnits";
      case "reaction" -> "listOfReactants listOfProducts listOfModifiers kineticLaw";
      case "speciesReference" -> "stoichiometryMath";
      case "kineticLaw" -> "math listOfParameters listOfLocalParameters";
      case "event" -> "trigger delay priority listOfEventAssignments";
      case "constraint" -> "math message";
      case "functionDefinition", "initialAssignment", "stoichiometryMath" -> "math";
      case "assignmentRule", "rateRule", "algebraicRule" -> "math";
      case "trigger", "delay", "priority", "eventAssignment" -> "math";
      case "listOfSpecies" -> "species";
      case "listOfRules" -> "assignmentRule rateRule algebraicRule";
      case "listOfReactants", "listOfProducts" -> "speciesReference";
      case "listOfModifiers" -> "modifierSpeciesReference";
      // Any other list holds what it is named after: listOfEvents holds event.
      default ->
          parent.startsWith("listOf")
              ? Character.toLowerCase(parent.charAt(6)) + parent.substring(7, parent.length() - 1)
              : "";
    };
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
