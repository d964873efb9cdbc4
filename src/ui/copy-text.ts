import { toast } from './toast.tsx';

export async function copyText(text: string, what?: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    toast(what ? `Copied the ${what}` : 'Copied');
    return true;
  } catch {
    toast('The browser did not allow copying. Select the text and copy it by hand.', 'warn');
    return false;
  }
}
