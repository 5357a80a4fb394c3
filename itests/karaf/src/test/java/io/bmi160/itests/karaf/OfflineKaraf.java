package io.bmi160.itests.karaf;

import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.options;
import static org.ops4j.pax.exam.CoreOptions.propagateSystemProperties;
import static org.ops4j.pax.exam.CoreOptions.vmOptions;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.configureConsole;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.doNotModifyLogConfiguration;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.editConfigurationFilePut;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.karafDistributionConfiguration;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import org.assertj.core.api.Assertions;
import org.ops4j.pax.exam.Option;

/** Karaf's full distribution, less SSH and JMX, with no Maven repository but its own and Pax Exam's. */
final class OfflineKaraf {
    private static final String MAVEN = "etc/org.ops4j.pax.url.mvn.cfg";

    private OfflineKaraf() {}

    static Option[] configuration() throws IOException, ClassNotFoundException {
        LoopbackRmi.install();
        // Pax Exam pipes standard input to Karaf, and would swallow the word with which Maven lets this JVM exit.
        System.setIn(InputStream.nullInputStream());
        return options(
                karafDistributionConfiguration()
                        .frameworkUrl(uri("karaf.archive"))
                        .karafVersion(System.getProperty("karaf.version"))
                        .karafMain(LoopbackRmi.class.getName())
                        .useDeployFolder(false),
                vmOptions(
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Xms192m",
                        "-XX:-UsePerfData",
                        "--add-opens=java.base/java.net=ALL-UNNAMED",
                        "--add-opens=java.base/java.security=ALL-UNNAMED",
                        "-classpath",
                        String.join(
                                File.pathSeparator,
                                "lib/boot/*",
                                "lib/jdk9plus/*",
                                System.getProperty("test.classes"))),
                configureConsole().ignoreLocalConsole().ignoreRemoteShell(),
                doNotModifyLogConfiguration(),
                propagateSystemProperties("kar.file", "project.root"),
                editConfigurationFilePut("etc/custom.properties", "karaf.shutdown.port", "-1"),
                editConfigurationFilePut(
                        "etc/org.apache.karaf.features.cfg",
                        "featuresBoot",
                        "framework,instance,package,log,system,eventadmin,feature,shell,service,jaas,deployer,"
                                + "diagnostic,wrap,bundle,config,kar"),
                // Not so for etc: Karaf rewrites those files in place, and a quick poll could find one empty.
                editConfigurationFilePut(
                        "etc/org.apache.felix.fileinstall-deploy.cfg", "felix.fileinstall.poll", "100"),
                editConfigurationFilePut(MAVEN, "org.ops4j.pax.url.mvn.offline", "true"),
                editConfigurationFilePut(MAVEN, "org.ops4j.pax.url.mvn.repositories", ""),
                editConfigurationFilePut(
                        MAVEN, "org.ops4j.pax.url.mvn.localRepository", System.getProperty("test.repository")),
                jarOf(Class.forName("net.bytebuddy.ByteBuddy")),
                jarOf(Assertions.class));
    }

    private static String uri(String fileProperty) {
        return new File(System.getProperty(fileProperty)).toURI().toString();
    }

    private static Option jarOf(Class<?> member) {
        return bundle(member.getProtectionDomain().getCodeSource().getLocation().toString());
    }
}
