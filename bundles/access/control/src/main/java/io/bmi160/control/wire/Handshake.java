package io.bmi160.control.wire;

import java.net.InetAddress;
import java.nio.file.Path;

/**
 * How each side shows that it may write to the state directory. There is no secret, so it does not matter who may read there.
 *
 * <ol>
 *   <li>The gateway sends {@link #MAGIC}, {@link #VERSION} and a random challenge of 64 bits.
 *   <li>The client creates the {@linkplain #proof proof}, and sends {@link #PROOF_CREATED}.
 *   <li>The gateway deletes the proof, and answers with a {@link Message}. If there was none, it hangs up.
 *   <li>The client goes on only if the proof has gone.
 * </ol>
 */
public final class Handshake {
    /** "BMIC" in ASCII. */
    public static final int MAGIC = 0x424D4943;

    /** Changes whenever a client and a gateway of different releases would misunderstand each other. */
    public static final int VERSION = 1;

    /** The only byte that a client sends to a server that it does not trust yet. */
    public static final int PROOF_CREATED = 1;

    /** A client sends something this often, so that the gateway can tell a slow reader from a stopped process. */
    public static final int HEARTBEAT_MILLIS = 1000;

    private Handshake() {}

    /** The name holds both ends of the connection, so a proof is worthless to whoever passes the challenge on. */
    public static Path proof(Path directory, long challenge, InetAddress client, int clientPort, int serverPort) {
        return directory.resolve("control." + Long.toHexString(challenge) + "-" + client.getHostAddress() + "-"
                + clientPort + "-" + serverPort + ".proof");
    }
}
