using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using MimeKit;

namespace GeoLIMS.Tests.Bench;

/// <summary>Just enough of an SMTP server, on a loopback port of its own, to keep what it is sent.</summary>
internal sealed class MailBox : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public MailBox()
    {
        listener.Start();
        _ = Task.Run(Accept);
    }

    public Uri Address => new($"smtp://{listener.LocalEndpoint}?tls=none");

    public ConcurrentQueue<MimeMessage> Received { get; } = new();

    /// <summary>Its answer to each recipient.</summary>
    public string Welcome { get; set; } = "250 ok";

    public void Dispose() => listener.Dispose();

    private async Task Accept()
    {
        while (true)
        {
            _ = Converse(await listener.AcceptTcpClientAsync());
        }
    }

    private async Task Converse(TcpClient client)
    {
        using var connection = client;
        using var heard = new StreamReader(client.GetStream());
        Task Say(string line) => client.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"{line}\r\n")).AsTask();
        await Say("220 ready");
        while (await heard.ReadLineAsync() is { } command)
        {
            if (command == "DATA")
            {
                await Say("354 go on");
                var message = new StringBuilder();
                while (await heard.ReadLineAsync() is { } line and not ".")
                {
                    message.AppendLine(line);
                }

                Received.Enqueue(await MimeMessage.LoadAsync(new MemoryStream(Encoding.UTF8.GetBytes($"{message}"))));
            }

            await Say(command == "QUIT" ? "221 bye" : command.StartsWith("RCPT", StringComparison.Ordinal) ? Welcome : "250 ok");
        }
    }
}
