using System.Linq.Expressions;
using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Accounts;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Naming;
using GeoLIMS.Lab.Records;
using GeoLIMS.Reduction;

namespace GeoLIMS.Lab.Projects;

public sealed class Project : LabRecord, IArchivable<Project>
{
    public static Expression<Func<Project, bool>> InUse => InUseRules.Projects.Condition;

    public string Code { get; private set; } = "";

    /// <summary>The stored <see cref="NaturalOrder.Key"/>, for queries to sort by.</summary>
    [Unaudited]
    internal byte[]? CodeKey { get; private set; }

    public string ClientsCode { get; private set; } = "";

    public string Name { get; private set; } = "";

    public Guid? ClientId { get; private set; }

    public Organisation? Client { get; private set; }

    public string Location { get; private set; } = "";

    public string Description { get; private set; } = "";

    public override string Title => Code;

    public Draft ToDraft() =>
        new(this)
        {
            [ProjectFields.Code] = Code,
            [ProjectFields.ClientsCode] = ClientsCode,
            [RecordFields.Name] = Name,
            [ProjectFields.Client] = ClientId?.ToString(),
            [ProjectFields.Location] = Location,
            [ProjectFields.Description] = Description,
        };

    /// <param name="clients">The lab's clients. If the draft names a new client, that client is created.</param>
    public Project UpdateFrom(Draft draft, IReadOnlyList<Organisation> clients)
    {
        var form = new FormReader(draft);
        Code = form.Text(ProjectFields.Code);
        ClientsCode = form.Text(ProjectFields.ClientsCode);
        Name = form.Text(RecordFields.Name);
        Location = form.Text(ProjectFields.Location);
        Description = form.Text(ProjectFields.Description);
        var chosenId = form.Choice(ProjectFields.Client, clients.Select(client => client.Id));
        var newName = form.Text(ProjectFields.NewClient);
        if (chosenId is not null && newName.Length > 0)
        {
            var cause = new Text(
                "choose an existing client or enter a new one, but not both.",
                "依頼者は、選択と新規入力のどちらか一方にしてください。"
            );
            form.Reject(ProjectFields.NewClient, cause);
        }

        form.ThrowIfInvalid();
        if (newName.Length > 0)
        {
            Client = FindOrCreateClient(newName, clients);
        }
        else
        {
            Client = clients.FirstOrDefault(client => client.Id == chosenId);
        }

        ClientId = Client?.Id;
        return this;
    }

    public void UseClientsCode(string code) => ClientsCode = code;

    private Organisation FindOrCreateClient(string name, IReadOnlyList<Organisation> clients)
    {
        var existing = clients.FirstOrDefault(client => client.Name == name && !client.IsArchived);
        if (existing is not null)
        {
            return existing;
        }

        var created = new Organisation { Kind = OrganisationKind.Client, OwnerLabId = LabId };
        created.ApplyDraft(new Draft { [RecordFields.Name] = name });
        return created;
    }
}
