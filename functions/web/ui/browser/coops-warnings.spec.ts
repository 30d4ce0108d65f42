import { photo, place } from "./coops/photo.ts";
import { expectNowhere } from "./coops/storage.ts";
import { check } from "./coops/tools.ts";
import { button, choice, expect, heading, inspect, link, loseReply, markup, test } from "./harness/index.ts";

test("a warning goes from a new coop to a peer's check, a dispute and its decision", async ({ as, stack, watch }) => {
  test.slow();
  const [mara, ana, bea] = [await stack.person("Mara"), await stack.person("Ana"), await stack.person("Bea")];
  const founder = await as(mara, "/coops");

  await test.step("founding and inviting", async () => {
    await expect(founder.getByText("You are in no coop")).toBeVisible();
    await inspect(founder, "coops-none");
    await link(founder, /Found a coop/).click();
    await choice(founder, "Name").fill("Harbour Nights");
    await choice(founder, "City").fill(markup);
    await choice(founder, "Require evidence for “Unsafe”").check();
    await inspect(founder, "coops-found");
    await button(founder, "Found the coop").click();
    for (const person of [ana, bea]) {
      await choice(founder, "Their user ID").fill(` ${person} `);
      await button(founder, "Invite").click();
      await expect(founder.getByText(`If ${person} is their exact ID`)).toBeVisible();
      await expect(founder.getByRole("list", { name: "Invited" })).toContainText(person);
      await expect(choice(founder, "Their user ID")).toHaveValue("");
    }
  });
  const home = new URL(founder.url()).pathname.replace("/people", "");
  await founder.goto("/safety");

  const [author, peer] = [await as(ana, home), await as(bea, home)];
  await test.step("the key arrives", async () => {
    await expect(author.getByText(markup)).toBeVisible();
    await inspect(author, "coops-invitation");
    await button(author, "Ask a question").click();
    await choice(author, "Your question").fill(`Who else is in? ${markup}`);
    await button(author, "Send").click();
    await expect(author.getByText("Your question is sent.")).toBeVisible();
    await stack.settle();
    await founder.goto("/inbox");
    await expect(founder.getByText(`Who else is in? ${markup}`)).toBeVisible();
    for (const page of [author, peer]) {
      await button(page, "Accept and join").click();
      await expect(page.getByText("Waiting for the key")).toBeVisible();
    }
    await inspect(author, "coops-waiting");
    await link(peer, "Check").click();
    await check(peer, "+49 30 1234567", "Cannot check");
    await inspect(peer, "check-cannot");
    await founder.goto("/check");
    await expect(author.getByText("Waiting for the key")).toBeHidden();
    await expect(peer.getByText("Waiting for the key")).toBeHidden();
    await check(peer, "+49 30 1234567", "No reports");
    await choice(peer, "I am talking to this person").check();
    await expect(peer.locator("main")).not.toContainText(/safe/i);
    await inspect(peer, "check-no-reports");
  });

  const notes = `Blocked the door and shouted. He rang from [removed]. ${markup}`;
  await test.step("composing", async () => {
    await link(author, "New warning").click();
    await expect(choice(author, "What happened")).toBeDisabled();
    await inspect(author, "compose-empty");
    await choice(author, "Client").fill("030 1234567");
    await choice(author, "Country of numbers without +").selectOption("DE");
    await choice(author, "1 Avoid").check();

    const device = await author.context().newCDPSession(author);
    const spoken = async () => JSON.stringify(await device.send("Accessibility.getFullAXTree"));
    expect(await spoken()).not.toContain("1234567");
    await button(author, "Reveal").click();
    await expect.poll(spoken).toContain("030 1234567");

    await choice(author, "Unsafe").check();
    await choice(author, "What happened").fill(notes.replace("[removed]", "030/123 45 67"));
    await choice(author, "What happened").blur();
    await expect(author.getByText("the client's own identifier")).toBeVisible();
    await expect(author.getByText(/Attach evidence/).first()).toBeVisible();
    await expect(button(author, "Preview")).toBeDisabled();
    await inspect(author, "compose-missing");
    await button(author, "Remove from the notes").click();

    await loseReply(author, ({ search }) => search.includes("X-Amz-Signature"));
    await author.locator("[type=file]").setInputFiles([
      { name: "0301234567.jpg", mimeType: "image/jpeg", buffer: await photo(author) },
      { name: "clip.mp4", mimeType: "video/mp4", buffer: Buffer.from("\0\0\0\x18ftypmp42 and so on") },
    ]);
    await expect(author.getByText("clip.mp4: Its metadata cannot be removed")).toBeVisible();
    const repeated = author.waitForResponse((response) => response.status() === 412);
    await button(author, "Retry").click();
    await repeated;
    await expect(author.getByText("Metadata removed, encrypted and uploaded")).toBeVisible();
    await choice(author, "Anonymous").check();
    await choice(author, "No").check();
    await inspect(author, "compose-ready");
  });

  await test.step("holding off and failing keep every field", async () => {
    const expectKept = async () => {
      await button(author, "Hold off").click();
      await expect(choice(author, "Client")).toHaveValue("030 1234567");
      await expect(choice(author, "What happened")).toHaveValue(notes);
      for (const name of ["1 Avoid", "Unsafe", "Anonymous", "No"]) await expect(choice(author, name)).toBeChecked();
      await expect(author.getByText("Metadata removed")).toBeVisible();
    };
    await button(author, "Preview").click();
    await expect(author.getByRole("dialog")).toContainText("2 other members of Harbour Nights");
    await inspect(author, "compose-preview");
    await expectKept();
  });

  await test.step("a publish whose response is lost is not doubled", async () => {
    await button(author, "Preview").click();
    await loseReply(author, "**/reports");
    await button(author, "Publish").click();
    await expect(heading(author, "Warning delayed")).toBeVisible();
    await expect(author.getByText("Your delayed warning was sent")).toBeVisible();
    await inspect(author, "compose-receipt");
  });

  await test.step("the peer's check, and the photo without its place", async () => {
    await check(peer, "+49 (0)30 123 45 67", "Stop");
    await expect(peer.getByRole("article")).toContainText([notes]);
    await expect(peer.locator(".verdict")).toContainText("1 warning in Harbour Nights");
    await expect(peer.getByRole("article")).toContainText("Anonymous");
    await expect(choice(peer, "I am talking to this person")).toBeChecked();
    await inspect(peer, "check-stop");
    await link(peer, "Coops").click();
    await expect(link(peer, "A warning about someone you are talking to")).toBeVisible();
    await inspect(peer, "coops-list");

    await peer.evaluate(() => {
      const original = URL.createObjectURL;
      URL.createObjectURL = (blob) => original(Object.assign(window, { blob }).blob);
    });
    await link(peer, "A warning about someone you are talking to").click();
    const image = peer.locator(".attachment img");
    await expect(image).toHaveCSS("filter", /blur/);
    await inspect(peer, "warning");
    await button(peer, "Show image 1").click();
    await expect(image).toHaveCSS("filter", "none");
    await expect(image).toHaveJSProperty("naturalHeight", 80);
    const bytes = await peer.evaluate(() => Reflect.get(window, "blob").text());
    expect(bytes).toContain("JFIF");
    expect(bytes).not.toMatch(new RegExp(`Exif|${place}`));
  });

  await test.step("the dispute", async () => {
    await button(peer, "Dispute").click();
    await choice(peer, "It is inaccurate").check();
    await choice(peer, "What do you know?").fill("He is on +49 30 1234567.");
    await button(peer, "Send dispute").click();
    await expect(peer.getByText("Your text holds the client's number")).toBeVisible();
    await choice(peer, "What do you know?").fill(`I was there. ${markup}`);
    await button(peer, "Cancel").click();
    await button(peer, "Keep writing").click();
    await inspect(peer, "warning-dispute");
    await button(peer, "Send dispute").click();
    await expect(peer.getByText("You disputed this warning")).toBeVisible();
    await expect(button(peer, "Dispute")).toBeHidden();
    await link(peer, "Check").click();
    await check(peer, "+49301234567", "Review");
    await expect(peer.locator(".verdict")).toHaveClass(/tone-danger/);
    await expect(peer.getByText("High severity, disputed", { exact: true })).toBeVisible();
    await inspect(peer, "check-review");

    await link(author, "your warnings").click();
    await link(author, /^Open\s+warning/).click();
    await link(author, "Edit").click();
    await choice(author, "What happened").fill(`${notes} Number: 030 1234567`);
    await button(author, "Remove from the notes").click();
    await inspect(author, "warning-edit");
    await button(author, "Preview").click();
    await button(author, "Publish changes").click();
    await expect(author.getByRole("article")).toContainText("Number: [removed]");

    await stack.settle();
    await founder.goto(home);
    await expect(founder.getByRole("list", { name: "Latest warnings" })).toContainText(notes);
    await inspect(founder, "coops-latest");
    await link(founder, "Watchlist").click();
    await button(founder, "Read 1 warning").click();
    await expect(founder.getByText("1 member")).toBeVisible();
    await inspect(founder, "coops-watchlist");
    await founder.goto(`${home}/disputes`);
    await expect(founder.getByText(`I was there. ${markup}`)).toBeVisible();
    await inspect(founder, "moderate-disputes");
    await button(founder, "Decide").click();
    await expect(founder.getByRole("dialog")).toContainText(/A warning by .+, disputed by .+/);
    await choice(founder, "Withdraw the warning").check();
    await choice(founder, "Why").fill("I rang 030 1234567 myself.");
    await founder.getByRole("dialog").getByRole("button", { name: "Decide" }).click();
    await expect(founder.getByText("Your text holds the client's number")).toBeVisible();
    await choice(founder, "Why").fill(`Two saw otherwise. ${markup}`);
    await founder.getByRole("dialog").getByRole("button", { name: "Decide" }).click();
    await expect(founder.getByRole("listitem").getByText(`Two saw otherwise. ${markup}`)).toBeVisible();
    await check(peer, "+49 301234567", "No reports");

    await stack.settle();
    await link(founder, "Withdrawn").click();
    await expect(founder.getByRole("list", { name: "Withdrawn warnings" })).toContainText("anonymous to members");
    await inspect(founder, "moderate-withdrawn");
    await link(founder, /^Open\s*warning/).click();
    await expect(founder.getByText(notes, { exact: true })).toBeVisible();
    await inspect(founder, "warning-versions");
  });

  await expectNowhere(/123\W{0,3}45\W{0,3}67/, watch.requests, [founder, author, peer]);
  expect(watch.requests.filter((request) => /AGE-SECRET-KEY|JFIF/.test(request))).toEqual([]);
});
