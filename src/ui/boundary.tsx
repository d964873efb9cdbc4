import { useQueryErrorResetBoundary } from '@tanstack/react-query';
import { Component, type ReactNode } from 'react';

interface BoundaryProps {
  fallback: (error: unknown, retry: () => void) => ReactNode;
  /** A new value clears the error. */
  resetKey?: unknown;
  children: ReactNode;
}

class Catcher extends Component<BoundaryProps & { onReset(): void }, { failed?: { error: unknown } }> {
  override state: { failed?: { error: unknown } } = {};

  static getDerivedStateFromError(error: unknown): { failed: { error: unknown } } {
    return { failed: { error } };
  }

  reset = (): void => {
    this.props.onReset();
    this.setState({ failed: undefined });
  };

  override componentDidUpdate(previous: BoundaryProps): void {
    if (this.state.failed && previous.resetKey !== this.props.resetKey) this.reset();
  }

  override render(): ReactNode {
    const { failed } = this.state;
    return failed ? this.props.fallback(failed.error, this.reset) : this.props.children;
  }
}

/** A React error boundary: a failure while rendering does not take down the rest of the page. */
export function Boundary(props: BoundaryProps): ReactNode {
  // Without a reset, a query that has failed throws the same error again instead of asking.
  const queries = useQueryErrorResetBoundary();
  return <Catcher {...props} onReset={() => queries.reset()} />;
}
