using GeoLIMS.Lab.Access;
using GeoLIMS.Lab.Audit;
using GeoLIMS.Lab.Database;
using GeoLIMS.Lab.Records;
using GeoLIMS.Lab.Testing.Tests;
using GeoLIMS.Reduction;
using GeoLIMS.Reduction.Methods;

namespace GeoLIMS.Web.Forms;

/// <summary>
/// A form on screen: what is typed in it, and why the last attempt to save it failed. A failure never clears the form.
/// </summary>
public sealed class Form(Draft draft, params IReadOnlyList<Field> fields)
{
    private static readonly Text TypingIsKept = new("What you typed is kept.", "入力内容は残っています。");

    public Draft Draft { get; } = draft;

    public IReadOnlyList<Field> Fields { get; set; } = fields;

    public Dictionary<Field, IEnumerable<Option>> Choices { get; } = [];

    public Text? Introduction { get; init; }

    /// <summary>Runs after each choice, in a form whose choices decide which fields it has.</summary>
    public Action<Form>? UpdateFields { get; init; }

    /// <summary>The inputs of a method, in a form that has them as well as its fields.</summary>
    public InputDraft InputDraft { get; init; } = new();

    /// <summary>The method whose inputs the form shows. Most forms have none.</summary>
    public Method? Method
    {
        get => InputDraft.Method;
        set => InputDraft.Method = value;
    }

    /// <summary>The values that are typed for the method's inputs.</summary>
    public Dictionary<string, string> Inputs => InputDraft.Values;

    public IReadOnlyList<Problem> Problems { get; set; } = [];

    /// <summary>Set if the last attempt failed because another person had saved the record first.</summary>
    public StaleException? Stale { get; private set; }

    /// <summary>The labels of the values that both this form and the other person changed.</summary>
    public IReadOnlyList<Text> Conflicts { get; set; } = [];

    /// <summary>Merges another person's save into what the form holds outside its <see cref="Draft"/>.</summary>
    public Func<ConcurrentEdit, Task>? MergeOtherParts { get; init; }

    /// <summary>Completes when all chosen files have arrived.</summary>
    public Task FilesReceived { get; set; } = Task.CompletedTask;

    public bool IsSaving { get; private set; }

    /// <summary>A form for a record. If the record exists already, the form also asks for a reason.</summary>
    public static Form ForRecord(Draft draft, IReadOnlyList<Field> fields) =>
        new(draft, draft.Id is null ? fields : [.. fields, RecordFields.Reason]);

    /// <summary>Copies another test's result into an input.</summary>
    public void UseSampleValue(Input input, SampleValue value) => InputDraft.UseSampleValue(input, value);

    public Text? ProblemWith(string name) =>
        Problems.FirstOrDefault(problem => problem.Field == name)?.WithoutItsName();

    /// <summary>Sets the options of a field.</summary>
    public Form WithOptions(Field field, IEnumerable<Option> options)
    {
        Choices[field] = [.. options];
        return this;
    }

    /// <summary>Saves the form. A failure that the user can act on is kept for the form to show.</summary>
    /// <returns>Whether the form was saved.</returns>
    public async Task<bool> TrySave(Func<Task> save)
    {
        if (IsSaving)
        {
            return false;
        }

        IsSaving = true;
        Problems = [];
        Stale = null;
        Draft.Confirmation.IsNeeded = true;
        try
        {
            await FilesReceived;
            await SaveOrMerge(save);
            return true;
        }
        catch (BadInputException badInput)
        {
            Problems = badInput.Problems;
        }
        catch (RefusedException refusal)
        {
            Problems = [new Problem("refused", refusal.Explanation)];
        }
        catch (StaleException stale)
        {
            Stale = stale;
        }
        catch (Exception exception) when (Outage.Describe(exception) is { } outage)
        {
            Problems = [outage with { Message = outage.Message.Then(TypingIsKept) }];
        }
        finally
        {
            IsSaving = false;
        }

        return false;
    }

    private async Task SaveOrMerge(Func<Task> save)
    {
        try
        {
            await save();
        }
        catch (StaleException stale) when (Draft.Opened is { } opened && opened.Id == stale.Current.Id)
        {
            var edit = new ConcurrentEdit(opened, stale.Current);
            if (MergeOtherParts is not null)
            {
                await MergeOtherParts(edit);
            }

            // The draft is merged last, because that allows the next save. If merging the other parts has failed, the
            // next save is stale again.
            Draft.MergeSavedChanges(edit, LabelOf);
            Conflicts = edit.Conflicts;
            UpdateFields?.Invoke(this);
            throw;
        }
    }

    private Text LabelOf(string name) =>
        Fields.FirstOrDefault(each => each.Name == name)?.Label ?? AuditLabels.Label(name);
}
