package org.epifront.extensions;

/** One class that a plug-in names in its {@code plugin.xml}. */
record Declaration(String contributor, String className, Factory factory) {
  /** Makes an instance of the class. */
  interface Factory {
    Object create() throws Exception;
  }
}
