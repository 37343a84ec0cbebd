package org.epifront.dsl.ide;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The messages themselves, as a client with few abilities or odd habits sends and gets them. */
@Timeout(60)
class ClientCapabilitiesTest {
  private static final String URI = "untitled:sir";
  private static final String DOCUMENT = "textDocument: {uri: '" + URI + "'}";
  private static final String ON_BETA = "{" + DOCUMENT + ", position: {line: 3, character: 15}}";
  private static final String TEXT =
      """
      model Sir
      compartments S, I
      parameter b_1 = 0.001 "*contact*"
      flow S -> I : b_1*S*I
      simulation a {
        time 0 .. 10
      }
      simulation b {
        time 0 .. 10
      }
      parameter c = 0,5
      """;

  private final List<JsonObject> unread = new ArrayList<>();
  private Pipe requests;
  private InputStream replies;
  private FutureTask<Integer> status;
  private int id;

  @BeforeEach
  void start() throws IOException {
    requests = Pipe.open();
    Pipe back = Pipe.open();
    replies = Channels.newInputStream(back.source());
    status =
        new FutureTask<>(
            () ->
                LanguageServerLauncher.serve(
                    Channels.newInputStream(requests.source()),
                    Channels.newOutputStream(back.sink())));
    new Thread(status).start();
  }

  @AfterEach
  void end() throws Exception {
    requests.sink().close();
    status.get();
    replies.close();
  }

  /** Takes lenient JSON, and sends it strictly. */
  private void send(String fields) throws IOException {
    String body = JsonParser.parseString("{jsonrpc: '2.0', " + fields + "}").toString();
    String message = "Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body;
    requests.sink().write(ByteBuffer.wrap(message.getBytes(UTF_8)));
  }

  private void tell(String method, String params) throws IOException {
    send("method: '%s', params: %s".formatted(method, params));
  }

  private JsonObject ask(String method, String params) throws IOException {
    send("id: %s, method: '%s', params: %s".formatted(++id, method, params));
    return await(message -> !message.has("method") && message.get("id").getAsInt() == id);
  }

  private JsonObject await(Predicate<JsonObject> wanted) throws IOException {
    while (unread.stream().noneMatch(wanted)) {
      StringBuilder header = new StringBuilder();
      while (header.indexOf("\r\n\r\n") < 0) {
        header.append((char) replies.read());
      }
      byte[] body = replies.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", "")));
      unread.add(JsonParser.parseString(new String(body, UTF_8)).getAsJsonObject());
    }
    JsonObject found = unread.stream().filter(wanted).findFirst().orElseThrow();
    unread.remove(found);
    return found;
  }

  private JsonObject await(String method) throws IOException {
    return await(message -> new JsonPrimitive(method).equals(message.get("method")));
  }

  private void begin(String capabilities) throws IOException {
    ask("initialize", "{capabilities: {" + capabilities + "}}");
    tell("initialized", "{}");
  }

  private void open(String uri, String text) throws IOException {
    tell(
        "textDocument/didOpen",
        "{textDocument: {uri: '%s', languageId: epi, version: 1, text: %s}}"
            .formatted(uri, new JsonPrimitive(text)));
  }

  private JsonElement result(String method, String params) throws IOException {
    return ask("textDocument/" + method, params).get("result");
  }

  private int errorOf(String method, String params) throws IOException {
    return ask(method, params).getAsJsonObject("error").get("code").getAsInt();
  }

  private JsonArray actions(String only) throws IOException {
    String place = "{line: 10, character: 15}";
    return result(
            "codeAction",
            "{%s, range: {start: %s, end: %s}, context: {diagnostics: [], only: %s}}"
                .formatted(DOCUMENT, place, place, only))
        .getAsJsonArray();
  }

  private static void assertHas(String expected, JsonElement json) {
    assertTrue(json.toString().contains(expected.replace('\'', '"')), json::toString);
  }

  @Test
  void servesOnlyBetweenInitializeAndShutdown() throws Exception {
    open(URI, TEXT);
    assertEquals(-32002, errorOf("textDocument/hover", ON_BETA));
    assertEquals(-32002, errorOf("shutdown", "null"));
    begin("");
    assertTrue(result("hover", ON_BETA).isJsonNull());
    assertEquals(-32600, errorOf("initialize", "{capabilities: {}}"));
    assertEquals(-32601, errorOf("textDocument/signatureHelp", ON_BETA));
    assertEquals(-32601, errorOf("no/such", "{}"));
    assertFalse(ask("textDocument/hover", "{}").toString().contains("Exception"));
    ask("shutdown", "null");
    tell("textDocument/didClose", "{" + DOCUMENT + "}");
    assertEquals(-32600, errorOf("textDocument/hover", ON_BETA));
    assertEquals(-32600, errorOf("shutdown", "null"));
    tell("exit", "null");
    assertEquals(0, status.get());
    assertEquals(List.of(), unread);
  }

  @Test
  void exitsWithoutHavingBegun() throws Exception {
    tell("exit", "null");
    assertEquals(1, status.get());
  }

  @Test
  void aPlainClientGetsPlainAnswers() throws Exception {
    begin(
        "textDocument: {hover: {contentFormat: [plaintext, markdown]}, foldingRange: {rangeLimit: 1}, semanticTokens: {tokenTypes: [number]}}");
    open(URI, TEXT);
    assertHas("'kind':'plaintext','value':'b_1, a parameter: *contact*", result("hover", ON_BETA));
    JsonElement symbols = result("documentSymbol", "{" + DOCUMENT + "}");
    assertHas("'containerName':'States'", symbols);
    assertFalse(symbols.toString().contains("children"));
    assertEquals(1, result("foldingRange", "{" + DOCUMENT + "}").getAsJsonArray().size());
    assertHas("[2,16,", result("semanticTokens/full", "{" + DOCUMENT + "}"));
    JsonElement proposals = result("completion", ON_BETA);
    assertHas("'label':'b_1','kind':12", proposals);
    assertFalse(proposals.toString().contains("$"));
  }

  @Test
  void aRichClientGetsRichAnswersOfTheKindsThatItAsksFor() throws Exception {
    begin(
        "textDocument: {hover: {contentFormat: [markdown]}, documentSymbol: {hierarchicalDocumentSymbolSupport: true}, codeAction: {codeActionLiteralSupport: {codeActionKind: {valueSet: [quickfix]}}}}");
    open(URI, TEXT);
    assertHas("'kind':'markdown','value':'**b", result("hover", ON_BETA));
    assertHas("'children'", result("documentSymbol", "{" + DOCUMENT + "}"));
    assertHas("'kind':'quickfix'", actions("[refactor, quickfix]"));
    assertEquals(0, actions("[refactor, 'source.fixAll']").size());
  }

  @Test
  void aFixIsACommandForAClientWithoutLiterals() throws Exception {
    begin("workspace: {applyEdit: true}");
    open(URI, TEXT);
    JsonObject command = actions("null").get(0).getAsJsonObject();
    send("id: 99, method: 'workspace/executeCommand', params: " + command);
    JsonObject request = await("workspace/applyEdit");
    assertHas("'newText':'.'", request);
    send("id: " + request.get("id") + ", result: {applied: true}");
    assertHas("'result':true", await(message -> message.has("result")));
    tell(
        "textDocument/didChange",
        "{textDocument: {uri: '%s', version: 2}, contentChanges: [{text: %s}]}"
            .formatted(URI, new JsonPrimitive("\n" + TEXT)));
    assertHas("has changed", ask("workspace/executeCommand", command.toString()));
  }

  @Test
  void aClientThatAppliesNoEditsIsHandedThem() throws Exception {
    begin("workspace: {applyEdit: false}");
    open(URI, TEXT);
    assertHas(
        "'newText':'// '",
        ask(
            "workspace/executeCommand",
            "{command: 'epifront.toggleComment', arguments: ['%s', 3, 3]}".formatted(URI)));
  }

  @Test
  void dataFilesAreWatchedAndFoundUnderAnySpellingOfTheUri(@TempDir Path temporary)
      throws Exception {
    Path folder = Files.createDirectory(temporary.resolve("a b+[c] 5%"));
    String model = "model M variables u parameter b = steps(t, data(\"b.csv\", \"b\")) u' = b";
    begin("workspace: {didChangeWatchedFiles: {dynamicRegistration: true}}");
    assertHas("'globPattern':'**/*.csv'", await("client/registerCapability"));
    String path = folder.toUri().getRawPath();
    open("file://" + path + "m.epi", model);
    assertHas("missing-file", await("textDocument/publishDiagnostics"));
    Files.writeString(folder.resolve("b.csv"), "t,b\n0,1\n1,2\n");
    tell(
        "workspace/didChangeWatchedFiles",
        "{changes: [{uri: 'file://" + path + "b.csv', type: 1}]}");
    assertFalse(await("textDocument/publishDiagnostics").toString().contains("missing-file"));
    for (String spelling :
        List.of(
            "file://localhost" + path,
            "FILE://LocalHost" + path,
            "file:" + path,
            "file://" + folder.toUri().getPath())) {
      open(spelling + "m.epi", model);
      JsonObject published = await("textDocument/publishDiagnostics");
      assertHas(spelling, published);
      assertFalse(published.toString().contains("missing-file"), published::toString);
    }
  }
}
