import { Component, type ReactNode } from 'react';

interface BoundaryProps {
  fallback: (error: unknown, retry: () => void) => ReactNode;
  /** A new value clears the error. */
  resetKey?: unknown;
  children: ReactNode;
}

/** A React error boundary: a failure while rendering does not take down the rest of the page. */
export class Boundary extends Component<BoundaryProps, { failed?: { error: unknown } }> {
  override state: { failed?: { error: unknown } } = {};

  static getDerivedStateFromError(error: unknown): { failed: { error: unknown } } {
    return { failed: { error } };
  }

  override componentDidUpdate(previous: BoundaryProps): void {
    if (this.state.failed && previous.resetKey !== this.props.resetKey) this.setState({ failed: undefined });
  }

  override render(): ReactNode {
    const { failed } = this.state;
    return failed
      ? this.props.fallback(failed.error, () => this.setState({ failed: undefined }))
      : this.props.children;
  }
}
