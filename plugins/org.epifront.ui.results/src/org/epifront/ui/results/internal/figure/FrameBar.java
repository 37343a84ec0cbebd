package org.epifront.ui.results.internal.figure;

import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.epifront.report.figure.Viewpoint;
import org.epifront.ui.results.internal.widgets.Look;

/** The time slider of a figure that has frames, with Play. It hides for any other figure. */
final class FrameBar {
  private static final int TICK_MILLIS = 70;

  /** Frames are skipped so that a whole run plays in about so many ticks. */
  private static final int MOST_TICKS = 90;

  private final FigureCanvas canvas;
  private final Composite bar;
  private final ToolItem play;
  private final ToolItem overview;
  private final Scale slider;
  private final Runnable ticker = this::tick;
  private int count;
  private boolean growing;

  /** Whether it plays of its own accord, and ends on the overview. */
  private boolean touring;

  FrameBar(Composite parent, FigureCanvas canvas) {
    this.canvas = canvas;
    bar = Look.across(new Composite(parent, SWT.NONE));
    GridLayoutFactory.fillDefaults().numColumns(2).margins(2, 0).applyTo(bar);
    var tools = new ToolBar(bar, SWT.FLAT | SWT.RIGHT);
    play = Look.toggle(tools, "Play", "Play or pause", this::toggle);
    overview =
        Look.toggle(
            tools,
            "Overview",
            "Show the still picture that the report prints",
            this::toggleOverview);
    slider = Look.across(new Scale(bar, SWT.HORIZONTAL));

    slider.addListener(SWT.Selection, event -> stopAt(slider.getSelection()));
    canvas.onViewChange(this::update);
    Look.reveal(bar, false);
  }

  /** Growing means that a run is still adding frames, so playing waits for them. */
  void setFrames(int frames, boolean stillGrowing) {
    count = frames;
    growing = stillGrowing;
    Look.reveal(bar, count > 1 || (count == 1 && growing));
    slider.setMaximum(Math.max(1, count - 1));
    slider.setPageIncrement(Math.max(1, count / 10));
    update();
  }

  /** Plays from the start once, unless the reader takes over. */
  void tour() {
    touring = true;
    start(0);
  }

  void stopAt(int frame) {
    touring = false;
    play.setSelection(false);
    bar.getDisplay().timerExec(-1, ticker);
    show(frame);
  }

  private void toggle() {
    touring = false;
    if (play.getSelection()) {
      start(frame() >= count - 1 && !growing ? 0 : Math.max(0, frame()));
    }
  }

  private void toggleOverview() {
    stopAt(overview.getSelection() ? Viewpoint.OVERVIEW : count - 1);
  }

  private void start(int frame) {
    play.setSelection(true);
    show(frame);
    bar.getDisplay().timerExec(TICK_MILLIS, ticker);
  }

  private void tick() {
    if (bar.isDisposed() || !play.getSelection()) {
      return;
    }
    boolean drawn = canvas.isDrawn() || !canvas.isVisible();
    if (drawn && !growing && frame() >= count - 1) {
      stopAt(touring ? Viewpoint.OVERVIEW : frame());
      return;
    }
    if (drawn && count > 0) {
      show(Math.min(count - 1, frame() + 1 + count / MOST_TICKS));
    }
    bar.getDisplay().timerExec(TICK_MILLIS, ticker);
  }

  private int frame() {
    return canvas.viewpoint().frame();
  }

  private void show(int frame) {
    canvas.look(canvas.viewpoint().withFrame(frame));
    update();
  }

  private void update() {
    overview.setSelection(frame() < 0);
    int position = frame() < 0 ? Math.max(0, count - 1) : frame();
    if (slider.getSelection() != position) {
      slider.setSelection(position);
    }
  }
}
