package org.epifront.ui.internal.welcome;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.swt.graphics.Image;
import org.eclipse.ui.handlers.HandlerUtil;
import org.epifront.ui.editor.ModelFiles;
import org.epifront.workflow.Installation;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;

/** Help > About Epifront: the version, and what a report of a fault should mention. */
public final class AboutHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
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
    Image logo =
        ImageDescriptor.createFromURL(
                FrameworkUtil.getBundle(getClass()).getEntry("icons/epifront-64.png"))
            .createImage();
    try {
      new MessageDialog(
          HandlerUtil.getActiveShell(event),
          "About Epifront",
          null,
          text.replace("&", "&&"),
          MessageDialog.INFORMATION,
          0,
          "Close") {
        @Override
        public Image getImage() {
          return logo;
        }
      }.open();
    } finally {
      logo.dispose();
    }
    return null;
  }
}
