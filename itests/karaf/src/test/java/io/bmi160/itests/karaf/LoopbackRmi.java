package io.bmi160.itests.karaf;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.rmi.server.RMISocketFactory;

/** Pax Exam talks to Karaf by RMI, and would listen on every address at both ends. */
public final class LoopbackRmi extends RMISocketFactory {
    /** Starts Karaf. */
    public static void main(String[] arguments) throws Exception {
        install();
        Class.forName("org.apache.karaf.main.Main")
                .getMethod("main", String[].class)
                .invoke(null, (Object) arguments);
    }

    static void install() throws IOException {
        if (getSocketFactory() == null) {
            setSocketFactory(new LoopbackRmi());
        }
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        return new Socket(InetAddress.getLoopbackAddress(), port);
    }

    @Override
    public ServerSocket createServerSocket(int port) throws IOException {
        return new ServerSocket(port, 0, InetAddress.getLoopbackAddress());
    }
}
