package org.epifront.sbml.internal.write;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epifront.model.Assignment;
import org.epifront.model.Declarations;
import org.epifront.model.Equation;
import org.epifront.model.Event;
import org.epifront.model.Flow;
import org.epifront.model.Let;
import org.epifront.model.Model;
import org.epifront.model.ModelException;
import org.epifront.model.Parameter;
import org.epifront.model.State;
import org.epifront.model.Strata;
import org.epifront.model.expr.Expr;
import org.epifront.model.expr.Exprs;
import org.epifront.model.expr.Rewriter;
import org.epifront.model.internal.name.Identifiers;
import org.epifront.model.io.Numbers;
import org.epifront.model.source.Span;
import org.epifront.sbml.internal.SbmlVocabulary;

/**
 * Writes a model as SBML Level 3 Version 2. States are species, counted as amounts in one
 * compartment of size 1. What SBML cannot say, such as which are infected, goes into annotations.
 */
public final class DocumentWriter {
  private final Model model;
  private final XmlWriter xml = new XmlWriter();
  private final Identifiers ids;
  private final MathWriter math;
  private final String place;
  private final Set<String> assigned = new HashSet<>();
  private final Map<String, Boolean> changing = new HashMap<>();
  private final EventExport events;
  private final List<Assignment> initialAssignments = new ArrayList<>();
  private final List<Assignment> rules = new ArrayList<>();

  private DocumentWriter(Model model) {
    this.model = model;
    ids = Identifiers.forSbml(Identifiers.declaredIn(model));
    math = new MathWriter(xml, ids::of);
    place = ids.fresh("population");
    model.events().forEach(event -> event.assignments().forEach(a -> assigned.add(a.name())));
    events = new EventExport(model, ids, this::changes);
  }

  /** Adds to the notes what was left out. */
  public static String xml(Model model, List<String> notes) {
    Model local = atOrigin(model);
    if (model.dependsOnPosition()) {
      notes.add(
          "SBML has no space: rates that depend on position are written as they are at position 0.");
    }
    if (!model.movements().isEmpty()) {
      notes.add(
          "SBML has no space: diffusion is left out, and the file holds the differential equations of one place.");
    }
    if (!model.experiments().isEmpty() || !model.scenarios().isEmpty()) {
      notes.add("SBML holds only the model: experiments and scenarios are left out.");
    }
    DocumentWriter export = new DocumentWriter(local);
    export.xml.element(
        "sbml",
        export::writeModel,
        "xmlns",
        "http://www.sbml.org/sbml/level3/version2/core",
        "level",
        "3",
        "version",
        "2");
    return export.xml.toString();
  }

  private static Model atOrigin(Model model) {
    Rewriter origin = new Rewriter(e -> e instanceof Expr.Coordinate ? Expr.ZERO : e);
    return new Model(
        new Declarations(
            model.name(),
            model.title(),
            model.states().stream().map(s -> s.withInitial(origin.apply(s.initial()))).toList(),
            model.parameters().stream().map(p -> p.withValue(origin.apply(p.value()))).toList(),
            model.lets().stream()
                .map(let -> new Let(let.name(), origin.apply(let.value()), let.span()))
                .toList(),
            model.flows().stream()
                .map(
                    f ->
                        new Flow(
                            f.source(),
                            f.target(),
                            origin.apply(f.rate()),
                            f.infection(),
                            f.span()))
                .toList(),
            model.equations().stream()
                .map(e -> new Equation(e.state(), origin.apply(e.rate()), e.span()))
                .toList(),
            model.events(),
            List.of(),
            List.of(),
            model.strata()),
        model.sourceMap());
  }

  private void writeModel() {
    String id = ids.fresh(model.name());
    xml.element(
        "model",
        () -> {
          annotate("name", id.equals(model.name()) ? "" : model.name());
          xml.element(
              "listOfCompartments",
              () ->
                  xml.empty(
                      "compartment",
                      "id",
                      place,
                      "size",
                      "1",
                      "spatialDimensions",
                      "3",
                      "constant",
                      "true"));
          xml.list("listOfSpecies", model.states(), this::writeSpecies);
          List<Parameter> parameters = new ArrayList<>(model.parameters());
          parameters.addAll(events.counters());
          model
              .lets()
              .forEach(
                  let ->
                      parameters.add(new Parameter(let.name(), null, let.value(), "", let.span())));
          xml.list("listOfParameters", parameters, this::writeParameter);
          xml.list(
              "listOfInitialAssignments",
              initialAssignments,
              a -> math.element("initialAssignment", a.value(), "symbol", ids.of(a.name())));
          model.equations().forEach(e -> rules.add(new Assignment(e.state(), e.rate(), e.span())));
          xml.list(
              "listOfRules",
              rules,
              r ->
                  math.element(
                      model.stateIndex(r.name()) >= 0 ? "rateRule" : "assignmentRule",
                      r.value(),
                      "variable",
                      ids.of(r.name())));
          xml.list("listOfReactions", model.flows(), this::writeReaction);
          xml.list(
              "listOfEvents",
              IntStream.range(0, events.events().size()).boxed().toList(),
              this::writeEvent);
        },
        "id",
        id,
        "name",
        model.title());
  }

  private void writeSpecies(State state) {
    String name = state.name();
    String shape =
        String.join(",", model.strata().shapes().getOrDefault(Strata.family(name), List.of()));
    xml.element(
        "species",
        () ->
            annotate(
                "name",
                original(name),
                "shape",
                shape,
                "kind",
                state.compartment() ? "compartment" : "variable",
                "infected",
                state.infected() ? "true" : ""),
        "id",
        ids.of(name),
        "name",
        name,
        "compartment",
        place,
        "initialAmount",
        startValue(name, state.initial()),
        "hasOnlySubstanceUnits",
        "true",
        "boundaryCondition",
        "false",
        "constant",
        "false");
  }

  private void writeParameter(Parameter p) {
    String name = p.name();
    boolean counter = events.counters().contains(p);
    boolean follows =
        !counter
            && (model.parameter(name).isEmpty() || model.usesTime(p.value()) || changes(p.value()));
    if (follows && assigned.contains(name)) {
      throw new ModelException(
          "sbml-unsupported",
          "An event assigns to `%s`, which also follows a parameter that an event changes. SBML allows only one of the two; give `%s` a definition of its own."
              .formatted(name, name),
          p.span());
    }
    if (follows) {
      rules.add(new Assignment(name, p.value(), p.span()));
    }
    xml.element(
        "parameter",
        () -> annotate("name", original(name)),
        "id",
        ids.of(name),
        "name",
        p.description().isEmpty() ? name : p.description(),
        "value",
        follows ? "" : startValue(name, p.value()),
        "constant",
        String.valueOf(!follows && !counter && !assigned.contains(name)));
  }

  /** A value that is not a plain number also gets an initial assignment. */
  private String startValue(String name, Expr value) {
    if (!(value instanceof Expr.Num)) {
      initialAssignments.add(new Assignment(name, value, Span.NONE));
    }
    double number = model.evaluate(value);
    return Double.isFinite(number) ? Numbers.exact(number) : "";
  }

  private void writeReaction(Flow flow) {
    List<String> sources = Stream.ofNullable(flow.source()).toList();
    List<String> targets = Stream.ofNullable(flow.target()).toList();
    List<String> modifiers =
        Exprs.names(flow.rate()).stream()
            .filter(n -> model.stateIndex(n) >= 0 && !sources.contains(n) && !targets.contains(n))
            .toList();
    Consumer<String> reference =
        state ->
            xml.empty(
                "speciesReference",
                "species",
                ids.of(state),
                "stoichiometry",
                "1",
                "constant",
                "true");
    String wish =
        Objects.requireNonNullElse(flow.source(), "outside")
            + "_to_"
            + Objects.requireNonNullElse(flow.target(), "outside");
    xml.element(
        "reaction",
        () -> {
          annotate("infection", String.valueOf(flow.infection()));
          xml.list("listOfReactants", sources, reference);
          xml.list("listOfProducts", targets, reference);
          xml.list(
              "listOfModifiers",
              modifiers,
              state -> xml.empty("modifierSpeciesReference", "species", ids.of(state)));
          math.element("kineticLaw", flow.rate());
        },
        "id",
        ids.fresh(wish),
        "name",
        flow.label(),
        "reversible",
        "false");
  }

  private void writeEvent(int position) {
    Event event = events.events().get(position);
    Event.When when = (Event.When) event.trigger();

    xml.element(
        "event",
        () -> {
          math.element(
              "trigger",
              when.condition(),
              "initialValue",
              String.valueOf(!when.atStart()),
              "persistent",
              "true");
          math.element("priority", Exprs.num(events.events().size() - position));
          xml.list(
              "listOfEventAssignments",
              event.assignments(),
              a -> math.element("eventAssignment", a.value(), "variable", ids.of(a.name())));
        },
        "id",
        ids.fresh(event.name()),
        "useValuesFromTriggerTime",
        "false");
  }

  /** Whether an expression uses a parameter that an event assigns, directly or through others. */
  private boolean changes(Expr e) {
    for (String name : Exprs.names(model.inline(e))) {
      Boolean known = changing.get(name);
      if (known == null) {
        known =
            model
                .parameter(name)
                .map(p -> assigned.contains(name) || changes(p.value()))
                .orElse(false);
        changing.put(name, known);
      }
      if (known) {
        return true;
      }
    }
    return false;
  }

  private String original(String name) {
    return ids.of(name).equals(name) ? "" : name;
  }

  private void annotate(String... attributes) {
    if (IntStream.range(0, attributes.length / 2).anyMatch(i -> !attributes[2 * i + 1].isEmpty())) {
      String[] all =
          Stream.concat(
                  Stream.of("xmlns:epifront", SbmlVocabulary.OWN_NAMESPACE), Stream.of(attributes))
              .toArray(String[]::new);
      xml.element("annotation", () -> xml.empty("epifront:origin", all));
    }
  }
}
