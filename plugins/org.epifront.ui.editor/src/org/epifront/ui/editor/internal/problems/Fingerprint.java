package org.epifront.ui.editor.internal.problems;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epifront.model.io.Checksums;
import org.epifront.model.source.SourceText;
import org.osgi.framework.FrameworkUtil;

/**
 * Tells whether a check still holds. It covers the text, the build of Epifront, and the size and
 * age of each file that a quoted string could name, which works for a broken model too.
 */
public final class Fingerprint {
  private static final Pattern QUOTED = Pattern.compile("[\"“]([^\"“”\\r\\n]{1,1000})[\"”]");

  private Fingerprint() {}

  public static String of(SourceText source) {
    var facts = new StringBuilder(source.text());
    facts.append(FrameworkUtil.getBundle(Fingerprint.class).getVersion());
    File folder = source.file().map(Path::getParent).map(Path::toFile).orElse(new File(""));
    facts.append(folder);
    for (Matcher quoted = QUOTED.matcher(source.text()); quoted.find(); ) {
      File named = new File(quoted.group(1));
      File data = named.isAbsolute() ? named : new File(folder, quoted.group(1));
      facts.append(' ').append(data.lastModified()).append(' ').append(data.length());
    }
    return Checksums.sha256(facts.toString().getBytes(StandardCharsets.UTF_8));
  }
}
