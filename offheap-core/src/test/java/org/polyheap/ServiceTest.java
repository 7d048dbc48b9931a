package org.polyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polyheap.testing.ChildJvm;

/** Runs the guide's HTTP service on the loopback address, and sends it a burst of good and bad requests. */
class ServiceTest {
    private static final int ROUNDS = 6;

    /** A request, with the status and a part of the answer that it must get. */
    private record Request(String body, int status, String answer) {}

    private static final List<Request> GOOD =
            List.of(new Request("x - 1", 200, "x^2 - 1"), new Request("(y + z)^2", 200, "2*x*y*z"));

    private static final List<Request> BAD = List.of(
            new Request("x +* 2", 400, "column 4"),
            new Request("y = x^2", 400, "equation"),
            new Request("1/0", 400, "division by zero"),
            new Request("(".repeat(5000), 400, "ends early"),
            new Request("7^99999999999999", 422, "limit"),
            new Request("(1 + x + y + z)^400", 422, "limit"),
            new Request("(1 + x + y + z)^60", 422, "limit"),
            new Request("(3^3000000 + 1)/(5^2000000 + 1)*0 + ".repeat(500) + "1", 422, "limit"));

    @Test
    void theGuidesServiceAnswersEveryRequest(@TempDir Path folder) throws IOException {
        String guide = Files.readString(Path.of("../docs/guide.md"));
        int start = guide.indexOf("import com.sun.net");
        String source = guide.substring(start, guide.indexOf("```", start));
        // A busy machine may take more than the guide's one second over the smallest request.
        Path file = Files.writeString(folder.resolve("Service.java"), source.replace("ofSeconds(1)", "ofSeconds(5)"));
        Process service = ChildJvm.start("-Xmx256m", file.toString(), "0");
        try (BufferedReader out = service.inputReader();
                HttpClient client = HttpClient.newBuilder()
                        .proxy(HttpClient.Builder.NO_PROXY)
                        .build()) {
            URI address = URI.create("http://localhost:" + Integer.parseInt(out.readLine()));
            send(client, address, GOOD);
            List<Request> burst = new ArrayList<>(BAD);
            for (int round = 0; round < ROUNDS; round++) {
                burst.addAll(GOOD);
                burst.addAll(BAD.subList(0, BAD.size() - 1));
            }
            send(client, address, burst);
            send(client, address, GOOD);
        } finally {
            service.destroyForcibly();
        }
    }

    private static void send(HttpClient client, URI address, List<Request> requests) {
        List<CompletableFuture<HttpResponse<String>>> answers = requests.stream()
                .map(request -> client.sendAsync(
                        HttpRequest.newBuilder(address)
                                .timeout(Duration.ofMinutes(1))
                                .POST(HttpRequest.BodyPublishers.ofString(request.body))
                                .build(),
                        HttpResponse.BodyHandlers.ofString()))
                .toList();
        for (int i = 0; i < requests.size(); i++) {
            HttpResponse<String> answer = answers.get(i).join();
            assertEquals(requests.get(i).status, answer.statusCode(), answer::body);
            assertTrue(answer.body().contains(requests.get(i).answer), answer::body);
        }
    }
}
