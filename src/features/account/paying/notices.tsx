import type { ReactNode } from 'react';
import { missesNextCharge, runsOutSoon } from '../../../chain/forecast.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { AddFunds } from '../../../shared/errors/add-funds.tsx';
import { type ForecastState, useForecast } from '../../../shared/money/use-forecast.ts';
import { ERASURE_FOLLOWS, timeLeftText, whenText } from '../../../shared/money/wording.ts';
import { Notice } from '../../../ui/notice.tsx';
import { useNow } from '../../../ui/use-now.ts';
import { DownloadAll } from './download-all.tsx';
import { type Unpaid, useErasure } from './use-erasure.ts';

/** `funded` is unset for a visitor, and otherwise says whether the balance covers the next charge. */
function UnpaidNotice({ erasedAt, depositBy, begun, funded }: Unpaid & { funded?: boolean }): ReactNode {
  // The time shown stands until the next tick.
  const next = useNow() + 1000;
  const left = (moment: number): string | false => moment - next >= 1000 && timeLeftText(moment - next);
  if (begun)
    return (
      <Notice banner tone="danger" actions={<DownloadAll />}>
        This container was not paid for in time, so its files are being erased.
      </Notice>
    );
  const deposit = left(depositBy)
    ? `Add funds within ${left(depositBy)} to keep them.`
    : 'Add funds now, and download the files in case that is too late.';
  return (
    <Notice
      banner
      tone="danger"
      title={
        <>
          This container is unpaid: its files may be erased{' '}
          {/* A screen reader would otherwise announce every tick. */}
          <span role="timer" className="tabular-nums">
            {left(erasedAt) ? `in ${left(erasedAt)}` : 'at any moment'}
          </span>
        </>
      }
      actions={
        <>
          {funded === false && <AddFunds />}
          <DownloadAll />
        </>
      }
    >
      <span aria-live="off">
        {funded === undefined
          ? 'Only its owner’s balance can keep them.'
          : funded
            ? 'Your funds have arrived, and keep them if the next charge comes first.'
            : deposit}
      </span>
    </Notice>
  );
}

function BalanceNotice({ forecast, unknown }: ForecastState): ReactNode {
  if (unknown)
    return (
      <Notice banner tone="neutral">
        It is not known when your balance runs out. {unknown}
      </Notice>
    );
  if (!runsOutSoon(forecast)) return null;
  return missesNextCharge(forecast) ? (
    <Notice
      banner
      tone="danger"
      title="Your balance has run out"
      actions={
        <>
          <AddFunds />
          <DownloadAll />
        </>
      }
    >
      Add funds now, or your files will be erased.
    </Notice>
  ) : (
    <Notice banner tone="warn" actions={<AddFunds />}>
      <strong className="font-semibold">Your balance runs out {whenText(forecast.runsOutAt)}.</strong>{' '}
      {ERASURE_FOLLOWS}
    </Notice>
  );
}

function OwnerNotices({ unpaid }: { unpaid?: Unpaid }): ReactNode {
  const outlook = useForecast();
  const { forecast } = outlook;
  const funded = forecast?.runsOutAt !== undefined && !missesNextCharge(forecast);
  // Files that are still listed after the deadline, and that the balance covers, were paid for in time.
  const rescued = funded && unpaid?.begun && !unpaid.confirmed;
  return unpaid && !rescued ? <UnpaidNotice {...unpaid} funded={funded} /> : <BalanceNotice {...outlook} />;
}

/** Says above a container's pages that its files are at risk for want of money. */
export default function PaymentNotices(): ReactNode {
  const { client, info } = useContainer();
  const unpaid = useErasure();
  if (info.owner === client.account) return <OwnerNotices unpaid={unpaid} />;
  return unpaid && <UnpaidNotice {...unpaid} />;
}
