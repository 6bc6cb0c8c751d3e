// A server on loopback that keeps what it is sent, and refuses gone@example.com.

import { once } from 'node:events';
import net from 'node:net';
import readline from 'node:readline';

export async function startSmtp() {
  const messages = [];
  const server = net.createServer((socket) => {
    let message;
    socket.on('error', () => {}).write('220 Ready\r\n');
    readline.createInterface({ input: socket, crlfDelay: Infinity }).on('error', () => {}).on('line', (line) => {
      if (message && line !== '.') return message.push(line);
      if (message) messages.push(message.join('\n'));
      message = !message && line === 'DATA' ? [] : undefined;
      socket.write(`${message ? '354 Go on' : line.includes('<gone@') ? '550 No such mailbox' : '250 OK'}\r\n`);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { messages, url: `smtp://127.0.0.1:${server.address().port}`, close: () => server.close() };
}
