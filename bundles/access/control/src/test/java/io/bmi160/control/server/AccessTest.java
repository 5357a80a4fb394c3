package io.bmi160.control.server;

import static io.bmi160.control.server.Bench.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.bmi160.control.client.BusyException;
import io.bmi160.control.client.GatewayConnection;
import io.bmi160.control.wire.Endpoint;
import io.bmi160.control.wire.Handshake;
import io.bmi160.control.wire.Message;
import io.bmi160.control.wire.MessageType;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Who gets in, and what a client that misbehaves costs. */
class AccessTest {
    @TempDir
    Path state;

    @Test
    void aClientWithoutTheProofRunsNothing() throws Exception {
        try (Bench bench = new Bench(state, Bench.LONG);
                Socket stranger = bench.connect()) {
            bench.proofFor(stranger);
            stranger.getOutputStream().write(Handshake.PROOF_CREATED);

            assertThat(stranger.getInputStream().readAllBytes()).isEmpty();
            assertThat(bench.ran).isEmpty();
        }
    }

    @Test
    void aChallengeThatIsPassedOnGetsNobodyIn() throws Exception {
        try (Bench bench = new Bench(state, Bench.LONG);
                ServerSocket stalePort = new ServerSocket(0, 1, Endpoint.loopback());
                Socket toGateway = bench.connect()) {
            FutureTask<byte[]> relay = new FutureTask<>(() -> {
                try (Socket client = stalePort.accept()) {
                    client.getOutputStream().write(toGateway.getInputStream().readNBytes(16));
                    toGateway.getOutputStream().write(client.getInputStream().read());
                    return toGateway.getInputStream().readAllBytes();
                }
            });
            new Thread(relay).start();

            assertThatIOException().isThrownBy(() -> GatewayConnection.open(state, stalePort.getLocalPort()));
            assertThat(relay.get()).isEmpty();
        }
    }

    @Test
    void aServerThatCannotDeleteTheProofIsToldNothing() throws Exception {
        try (ServerSocket stalePort = new ServerSocket(0, 1, Endpoint.loopback())) {
            FutureTask<byte[]> impostor = new FutureTask<>(() -> {
                try (Socket client = stalePort.accept()) {
                    DataOutputStream out = new DataOutputStream(client.getOutputStream());
                    out.writeInt(Handshake.MAGIC);
                    out.writeInt(Handshake.VERSION);
                    out.writeLong(7);
                    new Message(MessageType.WELCOME, "1", "").write(out);
                    return client.getInputStream().readAllBytes();
                }
            });
            new Thread(impostor).start();

            assertThatIOException().isThrownBy(() -> GatewayConnection.open(state, stalePort.getLocalPort()));
            assertThat(impostor.get()).containsExactly(Handshake.PROOF_CREATED);
            assertThat(state).isEmptyDirectory();
        }
    }

    @Test
    void silentStrangersGetNoThreadAndKeepNobodyOut() throws Exception {
        List<Socket> strangers = new ArrayList<>();
        try (Bench bench = new Bench(state, Bench.LONG)) {
            await(() -> Bench.sessionThreads() == 0);
            for (int i = 0; i < Handshakes.MOST_PENDING + 3; i++) {
                strangers.add(bench.connect());
                bench.proofFor(strangers.get(i));
            }

            assertThat(Bench.sessionThreads()).isZero();
            assertHungUp(strangers.get(2));
            assertThat(bench.run("status")).isZero();
        } finally {
            for (Socket stranger : strangers) {
                stranger.close();
            }
        }
    }

    @Test
    void noiseEndsItsConnectionAndRunsNothing() throws Exception {
        Random random = new Random(16);
        try (Bench bench = new Bench(state, Bench.LONG)) {
            for (int i = 0; i < 20; i++) {
                try (Socket socket = i % 2 == 0 ? bench.connect() : bench.admitted()) {
                    byte[] noise = new byte[6 + random.nextInt(2000)];
                    random.nextBytes(noise);
                    socket.getOutputStream().write(noise);
                    assertHungUp(socket);
                }
                await(() -> Bench.sessionThreads() == 0);
            }
            try (Socket socket = bench.admitted()) {
                DataOutputStream out = new DataOutputStream(socket.getOutputStream());
                out.writeShort(3);
                out.writeInt(3);
                out.writeBytes("RUN");
                out.writeInt(Message.LARGEST_RUN_BYTES + 1);
                assertHungUp(socket);
            }

            assertThat(bench.ran).isEmpty();
            assertThat(bench.run("status")).isZero();
        }
    }

    @Test
    void aKilledClientInterruptsItsCommandAndFreesItsPlace() throws Exception {
        try (Bench bench = new Bench(state, Bench.LONG)) {
            bench.mostClients = 1;
            bench.body =
                    console -> catchThrowable(new CountDownLatch(1)::await) instanceof InterruptedException ? 0 : 1;
            try (Socket killed = bench.admitted()) {
                new Message(MessageType.RUN, false, false, "watch").write(killed.getOutputStream());
                await(() -> !bench.ran.isEmpty());

                assertThatThrownBy(() -> bench.run("status"))
                        .isInstanceOf(BusyException.class)
                        .hasMessageContaining("max.clients");
            }

            await(() -> Bench.sessionThreads() == 0);
            bench.body = console -> 0;
            assertThat(bench.run("status")).isZero();
        }
    }

    @Test
    @Tag("thorough")
    void stalledClientsAreDroppedButOneThatOnlyWaitsIsNot() throws Exception {
        CountDownLatch othersAreDropped = new CountDownLatch(1);
        try (Bench bench = new Bench(state, Duration.ofMillis(3 * Handshake.HEARTBEAT_MILLIS))) {
            bench.body = console -> {
                if (console.notesGoToTerminal()) {
                    othersAreDropped.await();
                    return 0;
                }
                return catchThrowable(() -> console.writeResults("never confirmed")) == null ? 0 : 1;
            };
            FutureTask<Integer> waiting = new FutureTask<>(() -> bench.run("events"));
            new Thread(waiting).start();
            await(() -> !bench.ran.isEmpty());
            try (Socket inHandshake = bench.connect();
                    Socket beforeItsCommand = bench.admitted();
                    Socket inItsCommand = bench.admitted()) {
                Path proof = Files.createFile(bench.proofFor(inHandshake));
                new Message(MessageType.RUN, false, false, "watch").write(inItsCommand.getOutputStream());

                for (Socket stalled : List.of(inHandshake, beforeItsCommand, inItsCommand)) {
                    assertHungUp(stalled);
                }
                await(() -> Bench.sessionThreads() == 2 && Files.notExists(proof));
            }
            othersAreDropped.countDown();

            assertThat(waiting.get()).isZero();
        }
    }

    @Test
    @Tag("thorough")
    void aDirectoryThatCannotBeWrittenIsReportedAndTriedAgain() throws Exception {
        Path blocked = Files.createFile(state.resolve("blocked"));
        try (Bench bench = new Bench(blocked, Bench.LONG)) {
            await(() -> bench.server.problem().isPresent());
            assertThat(bench.server.problem().get()).contains(blocked.toString(), "writable");

            Files.delete(blocked);
            Files.createDirectory(blocked);

            assertThat(bench.run("status")).isZero();
            assertThat(bench.server.problem()).isEmpty();
        }
    }

    private static void assertHungUp(Socket socket) throws IOException {
        try {
            socket.getInputStream().readAllBytes();
        } catch (SocketException resetWithUnreadBytes) {
            // A timeout is no SocketException, and fails the test.
        }
    }
}
