package org.epifront.export;

import java.util.List;
import java.util.Map;
import org.epifront.model.Model;
import org.epifront.model.Support;

/** Writes a model in the form that another tool reads. Plug-ins implement it to add a target. */
public interface Exporter {
  /** The lower-case word after {@code --to}, such as {@code python}. */
  String id();

  /** The name in menus, such as "Python (SciPy)". */
  String label();

  /**
   * The text of each file by its relative name, with {@code /} between folders; the main file comes
   * first. Nothing is written here: {@link ExportFolder} does that.
   *
   * @throws org.epifront.model.ModelException if the target cannot express a feature of the model
   */
  Map<String, String> export(Model model);

  /**
   * The features that the target expresses, or notes as left out. The export operation refuses a
   * model with any other. The default has those of the first release, and never gains one.
   */
  default Support support() {
    return Support.basic("The export to " + label());
  }

  /** Sentences for the user on what the exported files leave out. */
  default List<String> notes(Model model) {
    return List.of();
  }
}
