package org.epifront.ui.results.internal.widgets;

import java.util.Arrays;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;

/** The colours of the views, which are those of paper in any theme, and small helpers of layout. */
public final class Look {
  public static final Color PAPER = new Color(255, 255, 255);
  public static final Color INK = new Color(34, 34, 34);
  public static final Color MUTED = new Color(92, 99, 112);
  public static final Color LINK = new Color(0, 98, 155);
  public static final Color NOTE = new Color(240, 246, 250);
  public static final Color WARNING = new Color(253, 243, 217);
  public static final Color ERROR = new Color(252, 231, 225);

  private Look() {}

  public static <T extends Control> T on(Color ground, T control) {
    control.setData("org.eclipse.e4.ui.css.disabled", true);
    control.setBackground(ground);
    control.setForeground(INK);
    return control;
  }

  /** Stacks the children with no gaps. */
  public static void column(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
  }

  public static <T extends Control> T filling(T control) {
    GridDataFactory.fillDefaults().grab(true, true).applyTo(control);
    return control;
  }

  /** As wide as its parent, however wide it would like to be. */
  public static <T extends Control> T across(T control) {
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(40, SWT.DEFAULT)
        .applyTo(control);
    return control;
  }

  /** Shows a child of a grid, or hides it and closes the gap. */
  public static void reveal(Control control, boolean shown) {
    GridData data = (GridData) control.getLayoutData();
    if (data.exclude == shown) {
      data.exclude = !shown;
      control.setVisible(shown);
      control.requestLayout();
    }
  }

  public static ToolItem button(ToolBar bar, String text, String tip, Runnable action) {
    return tool(bar, SWT.PUSH, text, tip, action);
  }

  public static ToolItem toggle(ToolBar bar, String text, String tip, Runnable action) {
    return tool(bar, SWT.CHECK, text, tip, action);
  }

  private static ToolItem tool(ToolBar bar, int style, String text, String tip, Runnable action) {
    if (bar.getItemCount() > 0) {
      new ToolItem(bar, SWT.SEPARATOR);
    }
    var item = new ToolItem(bar, style);
    item.setText(text);
    item.setToolTipText(tip);
    item.addListener(SWT.Selection, event -> action.run());
    return item;
  }

  /** A tool that opens a menu, which is the tool's data. */
  public static void dropDown(ToolBar bar, String text, String tip, Consumer<Menu> filler) {
    Menu menu = menu(bar, filler);
    ToolItem item = tool(bar, SWT.PUSH, text + " ▾", tip, () -> {});
    item.setData(menu);
    item.addListener(
        SWT.Selection,
        event -> {
          menu.setLocation(
              bar.toDisplay(item.getBounds().x, item.getBounds().y + item.getBounds().height));
          menu.setVisible(true);
        });
  }

  public static MenuItem item(Menu menu, String text, Runnable action) {
    var item = new MenuItem(menu, SWT.PUSH);
    item.setText(text);
    item.addListener(SWT.Selection, event -> action.run());
    return item;
  }

  /** A pop-up menu that is filled anew each time it opens. */
  public static Menu menu(Control owner, Consumer<Menu> filler) {
    var menu = new Menu(owner);
    menu.addListener(
        SWT.Show,
        event -> {
          Arrays.stream(menu.getItems()).forEach(MenuItem::dispose);
          filler.accept(menu);
        });
    owner.addDisposeListener(event -> menu.dispose());
    return menu;
  }

  public static void copy(Control owner, String text) {
    if (!text.isEmpty()) {
      var clipboard = new Clipboard(owner.getDisplay());
      clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
      clipboard.dispose();
    }
  }
}
