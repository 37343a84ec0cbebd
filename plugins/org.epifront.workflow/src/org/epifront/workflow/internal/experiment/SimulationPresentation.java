package org.epifront.workflow.internal.experiment;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epifront.model.Progress;
import org.epifront.model.State;
import org.epifront.model.Strata;
import org.epifront.model.io.CsvWriter;
import org.epifront.report.Gallery;
import org.epifront.report.document.SectionBuilder;
import org.epifront.simulation.ode.Effort;
import org.epifront.simulation.ode.Peak;
import org.epifront.simulation.ode.Series;
import org.epifront.simulation.ode.Trajectory;
import org.epifront.workflow.internal.show.Json;
import org.epifront.workflow.internal.show.Shown;
import org.epifront.workflow.internal.show.Tables;

/** Peaks, final values and events of an ODE run. */
public record SimulationPresentation(Trajectory result) implements Presentation {
  private static final int MOST_HEADLINES = 4;

  @Override
  public void describe(SectionBuilder section) {
    var shown = new Shown(result.model());
    for (Series series : infected()) {
      section.fact("Peak of " + series.name(), peak(shown, series));
    }
    if (infected().isEmpty()) {
      everySeries().stream()
          .limit(MOST_HEADLINES)
          .forEach(s -> section.fact("Final " + s.name(), shown.as(s.name(), s.last())));
    }
    result.finalSize().ifPresent(size -> section.fact("New infections in all", Shown.number(size)));
    section.warnings(result.notes());
    Tables.add(
        section,
        "From t = " + moment(result.times().first()) + " to " + when(shown, end()) + ":",
        List.of("Name", "Final", "Greatest", "At t", "On", "Unit"),
        everySeries(),
        s ->
            List.of(
                s.name(),
                Shown.number(s.last()),
                Shown.number(s.peak().value()),
                moment(s.peak().time()),
                date(s.peak().time()).orElse(""),
                shown.unit(s.name())));
    Tables.add(
        section,
        "",
        List.of("Event", "At t"),
        result.firings(),
        firing -> List.of(firing.event(), when(shown, firing.time())));
    Effort effort = result.effort();
    section.text(
        "Method: %s, with a relative tolerance of %s; %s steps."
            .formatted(
                effort.method(),
                Shown.number(effort.tolerance()),
                effort.explicitSteps() + effort.implicitSteps()));
  }

  @Override
  public void describe(Json json) {
    List<Series> states = result.states();
    List<Series> others = Stream.concat(result.totals().stream(), result.lets().stream()).toList();
    json.put("final", Json.keyed(states, Series::name, Series::last))
        .put("peaks", Json.keyed(states, Series::name, this::peakJson))
        .put("finalTime", end())
        .put("finalDate", date(end()))
        .put("finalSize", result.finalSize())
        .put(
            "derived",
            Json.keyed(
                others,
                Series::name,
                s -> new Json().put("final", s.last()).put("peak", peakJson(s))))
        .put(
            "events",
            result.firings().stream()
                .map(
                    f ->
                        new Json()
                            .put("name", f.event())
                            .put("t", f.time())
                            .put("date", date(f.time())))
                .toList())
        .put("method", result.effort().method())
        .put("stiff", result.effort().stiff())
        .put("notes", result.notes());
  }

  @Override
  public Gallery gallery() {
    return Gallery.of(result);
  }

  @Override
  public void writeCsv(Writer out, Progress progress) throws IOException {
    List<Series> columns = result.columns();
    var csv = new CsvWriter(out);
    csv.header(Stream.concat(Stream.of("t"), columns.stream().map(Series::name)).toList());
    for (int row = 0; row < result.times().size(); row++) {
      progress.checkCancelled();
      csv.numbers(result.times().get(row));
      for (Series column : columns) {
        csv.numbers(column.value(row));
      }
      csv.endRow();
    }
  }

  private double end() {
    return result.times().last();
  }

  /** Totals come before the strata, of which a table may show only the first. */
  private List<Series> everySeries() {
    return Stream.of(result.totals(), result.states(), result.lets())
        .flatMap(List::stream)
        .toList();
  }

  /** The infected states, each stratified one as its total. */
  private List<Series> infected() {
    return result.model().states().stream()
        .filter(State::infected)
        .map(state -> Strata.family(state.name()))
        .distinct()
        .limit(MOST_HEADLINES)
        .map(result::series)
        .toList();
  }

  private String peak(Shown shown, Series series) {
    Peak peak = series.peak();
    String edge = peak.time() == end() ? ", the end of the run" : ", the start of the run";
    return shown.as(series.name(), peak.value())
        + " at t = "
        + when(shown, peak.time())
        + (peak.interior() ? "" : edge);
  }

  private Json peakJson(Series series) {
    Peak peak = series.peak();
    return new Json()
        .put("t", peak.time())
        .put("value", peak.value())
        .put("date", date(peak.time()))
        .put("interior", peak.interior());
  }

  private String when(Shown shown, double time) {
    return moment(time)
        + shown.dimensions().time().map(unit -> " " + unit).orElse("")
        + date(time).map(date -> " (" + date + ")").orElse("");
  }

  private String moment(double time) {
    return Shown.moment(time, end() - result.times().first());
  }

  private Optional<String> date(double time) {
    return result.date(time).map(LocalDate::toString);
  }
}
