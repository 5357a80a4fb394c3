package io.bmi160.shell;

import io.bmi160.api.command.Command;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import java.io.IOException;

/** One of the shell's own commands, which see more than others: several sensors, and the terminal. */
interface ShellCommand extends Command {
    int run(ShellInvocation invocation) throws CommandException, IOException, InterruptedException;

    @Override
    default int run(Invocation invocation) throws CommandException, IOException, InterruptedException {
        return run((ShellInvocation) invocation);
    }
}
