package org.epifront.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.epifront.dsl.epi.FlowStatement;
import org.epifront.dsl.epi.ModelFile;
import org.epifront.dsl.epi.Reference;
import org.junit.jupiter.api.Test;

class ResourceTest {
  @Test
  void aModelLoadsAsAnEmfResourceWithItsCrossReferences() throws IOException {
    XtextResourceSet resources =
        new EpiStandaloneSetup()
            .createInjectorAndDoEMFRegistration()
            .getInstance(XtextResourceSet.class);
    Resource resource = resources.createResource(URI.createURI("m.epi"));
    String text = "model M\ncompartments S\nparameter step = 1\nflow S -> : step\nlet a = stpe";
    resource.load(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), Map.of());
    var file = (ModelFile) resource.getContents().get(0);
    var flow = (FlowStatement) file.getStatements().get(3);
    assertSame(file.getStatements().get(2), ((Reference) flow.getRate()).getSymbol());
    assertEquals(
        "`stpe` is not declared. Did you mean step?", resource.getErrors().get(0).getMessage());
    assertEquals(5, resource.getErrors().get(0).getLine());
  }
}
