package org.epifront.ui.internal.welcome;

import java.net.URL;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Shell;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.workflow.Installation;
import org.osgi.framework.FrameworkUtil;

/** Help > About Epifront: the version, and what a report of a fault should mention. */
public final class AboutBox {
  private AboutBox() {}

  public static void open(Shell parent) {
    boolean vectors = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    String text =
        String.join(
            "\n",
            "Epifront " + Installation.VERSION,
            "A modelling tool for epidemics that spread in space.",
            "",
            "Java " + Runtime.version() + (vectors ? ", with" : ", without") + " the Vector API",
            "Workspace: " + ModelFiles.path(ResourcesPlugin.getWorkspace().getRoot()),
            "Plug-ins: " + Installation.pluginFolders().get(0),
            "",
            "Built on Eclipse, Xtext, EJML, Hipparchus and other free software, whose licences are"
                + " listed in THIRD-PARTY.md.");
    URL icon = FrameworkUtil.getBundle(AboutBox.class).getEntry("icons/epifront-64.png");
    new MessageDialog(
        parent,
        "About Epifront",
        null,
        text.replace("&", "&&"),
        MessageDialog.INFORMATION,
        0,
        "Close") {
      @Override
      public Image getImage() {
        return JFaceResources.getResources().get(ImageDescriptor.createFromURL(icon));
      }
    }.open();
  }
}
