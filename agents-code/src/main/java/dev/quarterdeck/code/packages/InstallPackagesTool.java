package dev.quarterdeck.code.packages;

import dev.quarterdeck.api.Decision;
import dev.quarterdeck.api.Description;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.Review;
import dev.quarterdeck.api.Tool;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.api.host.SessionAccess;
import dev.quarterdeck.code.sandbox.Sandboxes;
import dev.quarterdeck.internal.SessionHomes;
import dev.quarterdeck.internal.SessionHomes.Audience;
import dev.quarterdeck.internal.SessionHomes.HomeLostException;
import dev.quarterdeck.internal.SessionHomes.Operation;
import java.io.IOException;
import java.util.List;

/** Installs Python packages for a session, once the user agrees. */
public final class InstallPackagesTool implements Tool<InstallPackagesTool.Arguments> {
    public static final String NAME = "install_packages";
    private static final String NOT_INSTALLED = "Nothing was installed. ";

    /** What the model asks for. */
    public record Arguments(
            @Description("Names on the package index, with or without versions: [\"scipy\", \"scikit-learn>=1.5\"].")
            List<String> packages) {}

    private final Sandboxes sandboxes;
    private final PackageInstaller installer;
    private final SessionAccess sessions;

    /** Where the kernels are: the wheels must suit that node's Python, and one lock must see all of a session's. */
    private final Operation<Arguments, ToolResult> installAtHome;

    public InstallPackagesTool(
            Sandboxes sandboxes, PackageInstaller installer, SessionAccess sessions, SessionHomes homes) {
        this.sandboxes = sandboxes;
        this.installer = installer;
        this.sessions = sessions;
        installAtHome = homes.route("packages.install", Arguments.class, ToolResult.class, this::installHere);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "Installs Python packages for this session, after asking the user. It works whether or not code has a"
                + " network, takes only packages that come as wheels, and cannot change the built-in ones. They can be"
                + " imported in the next cell.";
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    /** Its wait for the user resumes after a restart. */
    @Override
    public boolean safeToRepeat() {
        return true;
    }

    @Override
    public ToolResult run(Arguments arguments, ToolContext context) {
        List<String> requirements = Requirements.check(arguments.packages());
        Decision decision = context.review(
                "review",
                Review.tool(
                        "Download these Python packages and install them for this session?",
                        String.join("\n", requirements)));
        if (!decision.goesAhead()) {
            return ToolResult.error(NOT_INSTALLED + decision.forModel());
        }
        return context.once("install", () -> install(requirements, context)).withNote(decision.forModel());
    }

    private ToolResult install(List<String> requirements, ToolContext context) throws InterruptedException {
        try {
            return installAtHome.run(context.sessionId(), new Arguments(requirements), context::show);
        } catch (HomeLostException e) {
            context.show(PackageInstaller.FINISHED);
            return ToolResult.error("The node that held this session's kernels stopped during the installation, so"
                    + " their variables are gone. Call " + NAME + " again.");
        }
    }

    private ToolResult installHere(String sessionId, Arguments wanted, Audience run) throws InterruptedException {
        try {
            var site = new PackageInstaller.Site(sessionId, sessions.files(sessionId), sandboxes.choose(), run::show);
            List<String> added = installer.install(wanted.packages(), site);
            return ToolResult.of(
                    added.isEmpty()
                            ? "The sandbox has these built in already."
                            : "Installed " + String.join(", ", added)
                                    + ". A package that a kernel has imported already keeps its old version there.");
        } catch (IOException | ProblemException e) {
            return ToolResult.error(NOT_INSTALLED + e.getMessage());
        }
    }
}
