package org.epifront.ui.results.internal.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.epifront.ui.results.internal.widgets.Look;

/** A titled list with check boxes, which remembers the order in which they were ticked. */
final class CheckList<T> {
  private final Composite box;
  private final Table table;
  private final List<T> ticked = new ArrayList<>();
  private List<T> items = List.of();
  private List<String> labels = List.of();

  /** Adds itself to a column. Past the most, a new tick takes the oldest away. */
  CheckList(Composite parent, String title, String tip, int most, Runnable changed) {
    box = Look.filling(new Composite(parent, SWT.NONE));
    GridLayoutFactory.fillDefaults().margins(4, 2).spacing(0, 2).applyTo(box);
    Label label = Look.across(new Label(box, SWT.NONE));
    label.setText(title);
    label.setToolTipText(tip);
    table = new Table(box, SWT.CHECK | SWT.BORDER);
    GridDataFactory.fillDefaults().grab(true, true).hint(40, 20).applyTo(table);
    table.addListener(
        SWT.Selection,
        event -> {
          if (event.detail == SWT.CHECK && event.item instanceof TableItem row) {
            T item = items.get(table.indexOf(row));
            if (!ticked.remove(item)) {
              ticked.add(item);
            }
            ticked.subList(0, Math.max(0, ticked.size() - most)).clear();
            showTicks();
            changed.run();
          }
        });
  }

  /** Ticks stay on the items that are still there. An empty list is hidden. */
  void setItems(List<T> others, Function<T, String> naming) {
    List<String> names = others.stream().map(naming).toList();
    if (!others.equals(items) || !names.equals(labels)) {
      items = others;
      labels = names;
      ticked.retainAll(items);
      table.removeAll();
      labels.forEach(name -> new TableItem(table, SWT.NONE).setText(name));
      showTicks();
    }
    Look.reveal(box, !items.isEmpty());
  }

  boolean isEmpty() {
    return items.isEmpty();
  }

  List<T> ticked() {
    return List.copyOf(ticked);
  }

  void setTicked(List<T> others) {
    ticked.clear();
    ticked.addAll(others);
    showTicks();
  }

  private void showTicks() {
    for (int i = 0; i < items.size(); i++) {
      table.getItem(i).setChecked(ticked.contains(items.get(i)));
    }
  }
}
