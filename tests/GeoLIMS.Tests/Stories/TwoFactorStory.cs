using GeoLIMS.Lab.Accounts;
using GeoLIMS.Tests.Fixtures;
using static Microsoft.Playwright.Assertions;

namespace GeoLIMS.Tests.Stories;

public sealed class TwoFactorStory
{
    [Fact]
    public async Task A_manager_requires_two_factor_sign_in_and_a_technician_at_work_is_led_through_setting_it_up()
    {
        var lab = await TestLab.New();
        await lab.Sample(reference: FullLab.Secret);
        await using var manager = await lab.Site.WindowOf(lab.Manager);
        await using var technician = await lab.Site.WindowOf(lab.Technician);
        await technician.Settle("samples");
        await technician.Sees(FullLab.Secret);

        await manager.Go("account");
        await manager.Press("Set up");
        await SetUp(manager);
        await manager.Go($"organisations/{lab.Id}");
        await manager.OpenDialog("Require it");
        await manager.Confirm("Require it");
        await manager.Sees("Required. Staff without it have no access");

        await technician.Sees("You need two-factor sign-in to work in 土質試験所.");
        Assert.DoesNotContain(FullLab.Secret, await technician.Page.ContentAsync(), StringComparison.Ordinal);
        await technician.Press("Set up two-factor sign-in");
        var phone = await SetUp(technician);
        await technician.Press("Sign out");
        await technician.IsOn("Sign in");
        await EnterPassword(technician, lab.Technician);
        await EnterCode(technician, "not a code");
        await technician.Sees("The code is wrong or has been used");
        await EnterCode(technician, phone.Code(1));
        await technician.FollowInMenu("Records", "Samples");
        await technician.Sees(FullLab.Secret);
    }

    [Fact]
    public async Task Someone_without_their_phone_uses_a_recovery_code_makes_new_ones_and_turns_it_off()
    {
        var lab = await TestLab.New();
        var enrolled = await Enrolled.At(lab.Site, lab.Technician);
        await using var window = await Browsing.Open(lab.Site.Address);
        await EnterPassword(window, enrolled.Person);
        await EnterCode(window, enrolled.RecoveryCodes[0]);
        await window.IsOn("Home");
        await window.Go("account");
        await window.Sees("On. Recovery codes left: 9.");

        await ConfirmWithPassword(window, "New recovery codes", "Make the codes");
        await window.Sees("On. Recovery codes left: 10.");
        var newCodes = await RecoveryCodes(window);
        Assert.Equal(10, newCodes.Except(enrolled.RecoveryCodes).Count());
        await ConfirmWithPassword(window, "Turn off", "Turn off");

        await window.Sees("Off. The password alone opens this account.");
    }

    [Fact]
    public async Task Someone_who_lost_their_phone_and_recovery_codes_gets_a_link_from_their_manager()
    {
        var lab = await TestLab.New();
        await Enrolled.At(lab.Site, lab.Technician);
        await using var manager = await lab.Site.WindowOf(lab.Manager);
        await using var technician = await Browsing.Open(lab.Site.Address);
        await manager.Go($"organisations/{lab.Id}");

        await manager.Main.Locator("tr", new() { HasText = lab.Technician.Email }).GetByText("Reset link").ClickAsync();
        await manager.Dialog.Locator("select").SelectOptionAsync("off");
        await manager.Confirm("Make the link");
        await technician.Go(await manager.Field("Link").InputValueAsync());
        await technician.Sees("This also turns its two-factor sign-in off.");
        await technician.Fill(("Password", "a whole new phrase"), ("The password again", "a whole new phrase"));
        await technician.Press("Continue");

        await technician.IsOn("Home");
    }

    [Fact]
    public async Task Turning_two_factor_sign_in_on_elsewhere_signs_an_open_window_out()
    {
        var lab = await TestLab.New();
        await using var window = await lab.Site.WindowOf(lab.Technician);
        await window.Settle("samples");

        await Enrolled.At(lab.Site, lab.Technician);

        await window.IsOn("Sign in");
    }

    private static async Task<AuthenticatorApp> SetUp(Window window)
    {
        var phone = new AuthenticatorApp(await window.Main.Locator(".key-offer code").InnerTextAsync());

        // A wrong password must not change the key that the app already has.
        await window.Fill(("Code", phone.Code()), ("Current password", "not the password"));
        await window.Press("Turn on");
        await window.Sees("it is wrong, or the account is locked.");
        await Expect(window.Main.Locator(".key-offer code")).ToHaveTextAsync(phone.Key);
        await window.Fill(("Code", phone.Code()), ("Current password", Person.Password));
        await window.Press("Turn on");

        Assert.Equal(10, (await RecoveryCodes(window)).Length);
        await window.Follow("I have kept them");
        await window.IsOn("Home");
        return phone;
    }

    private static async Task<string[]> RecoveryCodes(Window window) =>
        (await window.Field("Recovery codes").InputValueAsync()).Split('\n');

    private static async Task EnterPassword(Window window, Person person)
    {
        await window.Go("sign-in");
        await window.Fill(("Email address", person.Email), ("Password", Person.Password));
        await window.Press("Sign in");
        await window.IsOn(TwoFactorFields.TwoFactorEnabled.Label.En);
    }

    private static async Task EnterCode(Window window, string code)
    {
        await window.Fill(("Code", code));
        await window.Press("Sign in");
    }

    private static async Task ConfirmWithPassword(Window window, string button, string confirmation)
    {
        await window.OpenDialog(button);
        await window.Fill(("Current password", Person.Password));
        await window.Confirm(confirmation);
    }
}
