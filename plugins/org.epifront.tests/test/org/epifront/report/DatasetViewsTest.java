package org.epifront.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.epifront.model.result.DataArray;
import org.epifront.report.document.Block;
import org.epifront.report.figure.Figure;
import org.epifront.report.figure.Viewpoint;
import org.junit.jupiter.api.Test;

class DatasetViewsTest {
  private final DataArray dose = DataArray.of("dose", "row", 0, 0.5, 1).withUnit("mg");
  private final DataArray r0 = DataArray.of("R0", "row", 2.123456, 1, Double.NaN);

  @Test
  void aLineChartHasItsUnitsAndItsExactNumbers() {
    Figure chart = DatasetViews.lineChart("Response", dose, List.of(r0));
    assertTrue(Runs.words(chart).containsAll(List.of("dose (mg)", "R0")));
    assertEquals(
        List.of(
            List.of("dose (mg)", "R0"),
            List.of("0", "2.123456"),
            List.of("0.5", "1"),
            List.of("1", "")),
        Runs.csv(chart, Viewpoint.DEFAULT));
  }

  @Test
  void aTableRoundsNumbersAndKeepsText() {
    DataArray verdict = DataArray.ofText("verdict", "row", List.of("spreads", "", "spreads"));
    assertEquals(
        new Block.Table(
            "Doses",
            List.of("R0", "verdict"),
            List.of(
                List.of("2.1235", "spreads"), List.of("1", ""), List.of("undefined", "spreads"))),
        DatasetViews.table("Doses", List.of(r0, verdict)));
  }
}
